package org.treemerge.internal.findings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.treemerge.internal.run.InputException;
import org.treemerge.internal.tree.TaxonNames;

/** Checks an outgroup against the alignment, before any work is done. */
public final class Outgroup {
  private Outgroup() {}

  /** The alignment's spelling of each name. One that is no taxon may list several, with commas. */
  public static List<String> resolve(List<String> given, List<String> taxa) {
    if (given.isEmpty()) {
      return List.of();
    }
    TaxonNames names = new TaxonNames(taxa);
    Set<String> outgroup = new LinkedHashSet<>();
    for (String whole : given) {
      boolean oneName = taxa.contains(whole);
      for (String name : oneName ? List.of(whole) : List.of(whole.split(",", -1))) {
        Optional<String> taxon = names.find(name).or(() -> names.find(name.strip()));
        if (taxon.isEmpty()) {
          throw new InputException(
              "The outgroup names '%s', which is not in the alignment. %s"
                  .formatted(name.strip(), names.hint(name.strip())));
        }
        outgroup.add(taxon.get());
      }
    }
    if (outgroup.size() == taxa.size()) {
      throw new InputException(
          "The outgroup names every taxon of the alignment. Leave at least one for the ingroup.");
    }
    return List.copyOf(outgroup);
  }
}
