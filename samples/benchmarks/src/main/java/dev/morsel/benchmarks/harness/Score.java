package dev.morsel.benchmarks.harness;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.ListStatistics;

/** One side of a comparison, with the bytes that it allocates per operation. */
record Score(Estimate estimate, String unit, double allocated) {
    private static final double CONFIDENCE = 0.999;
    /** JMH itself allocates about 6 KB in each iteration, which shows when operations are few. */
    private static final double HARNESS_BYTES = 8192;

    static Score of(RunResult run, Comparison comparison) {
        Result<?> result =
                comparison.counter().isEmpty() ? run.getPrimaryResult() : secondary(run, comparison.counter());
        Estimate estimate = comparison.p99()
                ? p99(run, comparison.counter())
                : new Estimate(result.getScore(), result.getScoreError());
        return new Score(estimate, result.getScoreUnit(), allocated(run));
    }

    /** Whether less is better, as in "ns/op" and unlike "ops/s". */
    boolean isTime() {
        return unit.endsWith("/op");
    }

    /** JMH gives no error for a percentile, so each iteration's percentile is taken as one sample. */
    private static Estimate p99(RunResult run, String counter) {
        ListStatistics percentiles = new ListStatistics();
        for (BenchmarkResult fork : run.getBenchmarkResults()) {
            for (IterationResult iteration : fork.getIterationResults()) {
                Result<?> result = counter.isEmpty()
                        ? iteration.getPrimaryResult()
                        : iteration
                                .getRawSecondaryResults()
                                .get(counter)
                                .iterator()
                                .next();
                percentiles.addValue(result.getStatistics().getPercentile(99));
            }
        }
        return new Estimate(percentiles.getMean(), percentiles.getMeanErrorAt(CONFIDENCE));
    }

    private static double allocated(RunResult run) {
        double seconds = run.getParams().getMeasurement().getTime().convertTo(TimeUnit.MILLISECONDS) / 1000.0;
        double bytesPerIteration = secondary(run, "gc.alloc.rate").getScore() * 1024 * 1024 * seconds;
        return bytesPerIteration < HARNESS_BYTES
                ? 0
                : secondary(run, "gc.alloc.rate.norm").getScore();
    }

    private static Result<?> secondary(RunResult run, String name) {
        Result<?> result = run.getSecondaryResults().get(name);
        if (result == null) {
            throw new IllegalStateException(run.getParams().getBenchmark() + " has no result named " + name);
        }
        return result;
    }
}
