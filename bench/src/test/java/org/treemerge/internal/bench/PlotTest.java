package org.treemerge.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class PlotTest {
  @Test
  void pointsLieOnTheirAxesAndMissingOnesAreLeftOut(@TempDir Path folder) throws Exception {
    Plot plot =
        new Plot("a < b & c", Axis.log("x", 1, 100), Axis.linear("y", 0, 10))
            .line("line", new double[] {1, 10, 50, 100}, new double[] {0, 5, Double.NaN, 10});
    Path file = folder.resolve("img/plot.svg");

    Plot.write(file, List.of(plot));

    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertEquals("a < b & c", svg.getElementsByTagName("text").item(0).getTextContent());
    assertEquals(
        "0.0,250.0 165.0,125.0 330.0,0.0",
        ((Element) svg.getElementsByTagName("polyline").item(0)).getAttribute("points"));
  }
}
