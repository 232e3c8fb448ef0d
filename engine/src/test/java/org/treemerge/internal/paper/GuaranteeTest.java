package org.treemerge.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class GuaranteeTest {
  @Test
  void enoughSitesGiveTheLeastEpsilonOfInequality4() {
    Guarantee guarantee = Guarantee.choose(PaperSettings.of(0.05), 100, 1e21, () -> 0.001);
    Parameters chosen = guarantee.parameters();

    assertTrue(guarantee.theoremsApply());
    assertEquals(
        24 * Math.log(2) / 4 + 6 * guarantee.beta() + 12 * chosen.epsilon(),
        chosen.maxDistance(),
        1e-12);
    double exponent =
        Math.pow(1 - Math.exp(-chosen.epsilon()), 2) * Math.exp(-4 * chosen.maxDistance()) * 1e21;
    assertEquals(1, 1.5 * Math.exp(-exponent / 8) / (0.05 / (16 * 100 * 100)), 1e-6);
  }

  @Test
  void realSizesFallBackOnTheDataAndClaimNothing() {
    Guarantee guarantee = Guarantee.choose(PaperSettings.of(0.05), 100, 3e9, () -> 0.001);
    assertEquals(new Parameters(0.001, 3, 5.9), guarantee.parameters());
    assertFalse(guarantee.inequalityHolds());
    assertFalse(guarantee.theoremsApply());
    assertEquals(
        Math.log(2) / 36,
        Guarantee.choose(PaperSettings.of(0.05), 100, 50, () -> 0.5).parameters().epsilon(),
        1e-15);
  }

  @Test
  void smallMaxDistanceSatisfiesTheInequalityButNotTheTheorems() {
    PaperSettings settings = new PaperSettings(0.05, 0.015, 4, 0.5, Morphism.RY);
    Guarantee guarantee = Guarantee.choose(settings, 100, 1e7, () -> 0.001);
    assertEquals(new Parameters(0.015, 4, 0.5), guarantee.parameters());
    assertTrue(guarantee.inequalityHolds());
    assertFalse(guarantee.theoremsApply());
  }

  @Test
  void planTurnsAtTheFewestSites() {
    double fewest = new Inequality4(100, 0.05).fewestSites();
    List<String> below = PaperPlan.lines(100, 0.99 * fewest, 0.05);
    List<String> above = PaperPlan.lines(100, 1.01 * fewest, 0.05);
    assertTrue(below.get(0).contains("does not hold: it would take " + PaperPlan.count(fewest)));
    assertTrue(above.get(0).startsWith("Inequality (4) holds"), above.get(0));
    assertTrue(above.get(1).contains("recovers trees with all edges from 0.115"), above.get(1));
  }

  @Test
  void settingsOutOfRangeAreRefused() {
    for (double epsilon : new double[] {0, -1, 0.044, Double.NaN}) {
      assertThrows(
          IllegalArgumentException.class,
          () -> new PaperSettings(0.05, epsilon, null, null, Morphism.RY));
    }
    assertThrows(
        IllegalArgumentException.class, () -> new PaperSettings(0.05, null, 17, null, Morphism.RY));
    assertThrows(
        IllegalArgumentException.class,
        () -> new PaperSettings(0.05, null, null, Double.NaN, Morphism.RY));
  }
}
