package org.treemerge.internal.columns;

import java.io.Serializable;
import java.util.List;

/**
 * All that the driver knows of an alignment before it counts anything.
 *
 * @param names the taxa, in the order of the slabs' rows
 * @param sites the columns that the slabs hold
 * @param constantSites per state code, constant columns that the user counted but left out of the
 *     file, as for SNP-only data; empty if there are none
 */
public record Shape(List<String> names, long sites, DataType dataType, List<Long> constantSites)
    implements Serializable {
  public Shape(List<String> names, long sites, DataType dataType) {
    this(names, sites, dataType, List.of());
  }

  public int taxa() {
    return names.size();
  }
}
