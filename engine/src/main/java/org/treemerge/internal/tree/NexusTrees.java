package org.treemerge.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The trees of a NEXUS file, as MrBayes, BEAST, PAUP* and FigTree save them. */
final class NexusTrees {
  private NexusTrees() {}

  /** Reads the commands that follow {@code #NEXUS}, and passes over all but TRANSLATE and TREE. */
  static List<Tree> read(TreeTokens tokens) {
    List<Tree> trees = new ArrayList<>();
    Map<String, String> translation = Map.of();
    while (tokens.peek() != TreeTokens.END) {
      if (tokens.skipWord("translate")) {
        translation = translation(tokens);
      } else if (tokens.skipWord("tree") || tokens.skipWord("utree")) {
        if (!tokens.skipPast('=')) {
          throw tokens.unexpected("the = of a TREE command");
        }
        trees.add(NewickParser.read(tokens, translation));
      } else {
        tokens.skipPast(';');
      }
    }
    return trees;
  }

  private static Map<String, String> translation(TreeTokens tokens) {
    Map<String, String> names = new HashMap<>();
    while (!tokens.skip(';')) {
      String key = tokens.word();
      String name = tokens.word();
      if (name.isEmpty()) {
        throw tokens.unexpected("a number and a name for the TRANSLATE table");
      }
      names.put(key, name);
      tokens.skip(',');
    }
    return names;
  }
}
