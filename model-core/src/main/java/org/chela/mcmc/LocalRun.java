package org.chela.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.chela.diagnostics.Convergence;
import org.chela.mcmc.algebra.Parallel;

/** Runs a {@link Sampler}'s steps in order, on threads of this process. */
record LocalRun(Sampler sampler, SamplerSettings settings, int threads, Runnable poll) {
  Sample from(Sampler.State start) {
    Sampler.State state = start;
    for (int stage = 0; stage < sampler.stages().size(); stage++) {
      Tuning tuning = state.tuning();
      List<Lesson> lessons = each(state.chains(), chain -> sampler.warm(tuning, chain, poll));
      state = Parallel.on(threads, () -> sampler.pool(tuning, lessons));
    }
    return sample(state.tuning(), state.chains());
  }

  private Sample sample(Tuning tuning, List<Chain> warmed) {
    List<String> columns = sampler.columns();
    List<Chain> chains = warmed;
    double[][][] draws = new double[chains.size()][0][];
    for (int total = settings.draws(); ; ) {
      int done = draws[0].length;
      int more = total - done;
      List<Sampler.Segment> segments =
          each(chains, chain -> sampler.sample(tuning, chain, more, poll));
      chains = segments.stream().map(Sampler.Segment::chain).toList();
      for (int i = 0; i < draws.length; i++) {
        draws[i] = Arrays.copyOf(draws[i], total);
        System.arraycopy(segments.get(i).draws(), 0, draws[i], done, more);
      }
      Convergence convergence = sampler.judge(tuning, name -> Sample.column(columns, draws, name));
      int next = settings.nextDraws(total, convergence);
      if (next == total) {
        return new Sample(columns, draws, convergence, new Sampler.State(tuning, chains));
      }
      total = next;
    }
  }

  private <T> List<T> each(List<Chain> chains, Function<Chain, T> work) {
    if (threads <= 1) {
      return chains.stream().map(work).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<T>> results = new ArrayList<>();
      for (Chain chain : chains) {
        results.add(CompletableFuture.supplyAsync(() -> work.apply(chain), pool));
      }
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }
}
