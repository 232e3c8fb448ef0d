package org.treemerge.internal.read.scan;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Turns a parser, which pushes, into the iterator that Spark pulls from. The parser runs on a
 * thread of its own and only a few items ahead, so a split of any size takes little memory.
 */
final class Handover implements Iterator<Object> {
  private static final int ITEMS_AHEAD = 16;

  /** The last item: what ended the producer, or null if it came to its end. */
  private record End(@Nullable Throwable failure) {}

  private final BlockingQueue<Object> queue = new ArrayBlockingQueue<>(ITEMS_AHEAD);
  private volatile boolean abandoned;
  private @Nullable Object ahead;

  private Handover() {}

  /** Starts the producer. It is stopped when the current task ends. */
  static Iterator<Object> of(Consumer<Consumer<Object>> producer) {
    Handover handover = new Handover();
    Thread thread = new Thread(() -> handover.produce(producer), "treemerge-parser");
    thread.setDaemon(true);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> handover.abandon());
    thread.start();
    return handover;
  }

  private void produce(Consumer<Consumer<Object>> producer) {
    Throwable failure = null;
    try {
      producer.accept(this::put);
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    if (!abandoned) {
      queueUp(new End(failure));
    }
  }

  private void put(Object item) {
    if (abandoned) {
      throw new CancellationException("the task has ended");
    }
    queueUp(item);
  }

  private void queueUp(Object item) {
    try {
      queue.put(item);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private void abandon() {
    abandoned = true;
    queue.clear();
  }

  @Override
  public boolean hasNext() {
    try {
      ahead = ahead == null ? queue.take() : ahead;
    } catch (InterruptedException e) {
      throw interrupted();
    }
    if (ahead instanceof End end && end.failure() instanceof Error error) {
      throw error;
    }
    if (ahead instanceof End end && end.failure() instanceof RuntimeException exception) {
      throw exception;
    }
    return !(ahead instanceof End);
  }

  @Override
  public Object next() {
    if (!hasNext() || ahead == null) {
      throw new NoSuchElementException();
    }
    Object item = ahead;
    ahead = null;
    return item;
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the task was stopped");
  }
}
