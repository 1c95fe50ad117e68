package org.chela.execution;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/** Notes, and one line that shows how far the running steps are and the time left. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter writer;
  private final boolean terminal;
  private final Timer timer = new Timer("progress", true);
  private final List<Bar> bars = new ArrayList<>();
  private int shown;

  /** On a terminal the line is redrawn in place; in a log it is added every 15 seconds. */
  public Progress(PrintWriter writer, boolean terminal) {
    this.writer = writer;
    this.terminal = terminal;
    long period = terminal ? 500 : 15_000;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        },
        period,
        period);
  }

  /** The count of one step's units. */
  public final class Bar implements AutoCloseable {
    private final String label;
    private final long start = System.nanoTime();
    private final List<LongSupplier> counters = new ArrayList<>();
    private long total;
    private long kept;

    private Bar(String label, long total) {
      this.label = label;
      this.total = total;
    }

    /** Adds a count of finished units. */
    void watch(LongSupplier counter) {
      synchronized (Progress.this) {
        counters.add(counter);
      }
    }

    /** Counts units that an earlier run finished. They say nothing of the pace. */
    public void skip(long units) {
      synchronized (Progress.this) {
        kept += units;
      }
    }

    public void grow(long units) {
      synchronized (Progress.this) {
        total += units;
      }
    }

    private long done() {
      return Math.min(total, kept + counters.stream().mapToLong(LongSupplier::getAsLong).sum());
    }

    private double secondsLeft() {
      long done = done();
      return done > kept ? (System.nanoTime() - start) / 1e9 * (total - done) / (done - kept) : 0;
    }

    @Override
    public void close() {
      synchronized (Progress.this) {
        bars.remove(this);
      }
    }
  }

  public synchronized Bar bar(String label, long total) {
    Bar bar = new Bar(label, total);
    bars.add(bar);
    return bar;
  }

  public synchronized void note(String line) {
    erase();
    writer.println(line);
    writer.flush();
  }

  /** Steps of one kind are counted together, whichever model they belong to. */
  synchronized String line() {
    Map<String, long[]> counts = new LinkedHashMap<>();
    for (Bar bar : bars) {
      long[] count = counts.computeIfAbsent(bar.label, label -> new long[2]);
      count[0] += bar.done();
      count[1] += bar.total;
    }
    List<String> parts = new ArrayList<>();
    counts.forEach((label, n) -> parts.add(n[1] > 1 ? label + " " + n[0] + "/" + n[1] : label));
    long left = Math.round(bars.stream().mapToDouble(Bar::secondsLeft).max().orElse(0));
    if (left > 0) {
      parts.add(String.format(Locale.ROOT, "about %d:%02d left", left / 60, left % 60));
    }
    return String.join(", ", parts);
  }

  private synchronized void draw() {
    String line = line();
    if (terminal) {
      erase();
      shown = Math.min(line.length(), WIDTH);
      writer.print(line.substring(line.length() - shown));
    } else if (!line.isEmpty()) {
      writer.println(line);
    }
    writer.flush();
  }

  private void erase() {
    if (shown > 0) {
      writer.print("\r" + " ".repeat(shown) + "\r");
      shown = 0;
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    bars.clear();
    erase();
    writer.flush();
  }
}
