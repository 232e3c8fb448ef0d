"""Prints, as JSON, each clade of each tree in a Newick file as a library reads it: taxa, support, length."""
import json
import sys
from pathlib import Path


def biopython(file):
    from Bio import Phylo
    for tree in Phylo.parse(file, "newick"):
        for clade in tree.find_clades():
            yield [leaf.name for leaf in clade.get_terminals()], clade.confidence, clade.branch_length


def dendropy(file):
    from dendropy import TreeList
    for tree in TreeList.get(path=file, schema="newick", preserve_underscores=True):
        for node in tree.preorder_node_iter():
            yield [leaf.taxon.label for leaf in node.leaf_iter()], node.label and float(node.label), node.edge.length


def ete3(file):
    from ete3 import Tree
    for line in Path(file).read_text("utf-8").splitlines():
        for node in Tree(line, quoted_node_names=True).traverse("preorder"):
            yield node.get_leaf_names(), node.support, node.dist


if __name__ == "__main__":
    reader = {"Bio": biopython, "dendropy": dendropy, "ete3": ete3}[sys.argv[1]]
    print(json.dumps([list(reader(file)) for file in sys.argv[2:]]))
