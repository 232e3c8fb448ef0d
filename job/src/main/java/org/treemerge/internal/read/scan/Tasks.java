package org.treemerge.internal.read.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.treemerge.internal.columns.SlabLayout;

/** What the scans share in laying work out as Spark tasks. */
public final class Tasks {
  private Tasks() {}

  /** One partition for each of the layout's, holding its own number. */
  static JavaRDD<Integer> partitions(JavaSparkContext spark, SlabLayout layout) {
    List<Integer> numbers = new ArrayList<>();
    for (int partition = 0; partition < layout.partitions(); partition++) {
      numbers.add(partition);
    }
    return spark.parallelize(numbers, numbers.size());
  }

  /** Expands one item at a time, which a stream's flatMap does not promise its iterator. */
  public static <A, B> Iterator<B> lazily(Iterator<A> items, Function<A, List<B>> expand) {
    return new Iterator<>() {
      private Iterator<B> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = expand.apply(items.next()).iterator();
        }
        return current.hasNext();
      }

      @Override
      public B next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
