package dev.morsel.benchmarks.harness;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** One side of a comparison, with the bytes that it allocates per operation. */
record Score(Estimate estimate, String unit, double allocated) {
    /** JMH itself allocates about 6 KB in each iteration, which shows when operations are few. */
    private static final double HARNESS_BYTES = 8192;

    static Score of(RunResult run) {
        Result<?> result = run.getPrimaryResult();
        return new Score(
                new Estimate(result.getScore(), result.getScoreError()), result.getScoreUnit(), allocated(run));
    }

    /** Returns the score of one side of a run that both share. Without a counter of its bytes, it gets those of both. */
    static Score ofCounter(RunResult run, String name) {
        double nanosPerUnit = run.getParams().getTimeUnit().toNanos(1);
        double[] times = Arrays.stream(counts(run, name))
                .map(nanos -> nanos / nanosPerUnit)
                .toArray();
        double bytes = run.getSecondaryResults().containsKey(name + "Bytes")
                ? Estimate.meanOf(counts(run, name + "Bytes")).value()
                : allocated(run);
        return new Score(Estimate.meanOf(times), run.getPrimaryResult().getScoreUnit(), bytes);
    }

    /** Returns an auxiliary counter's value in each iteration. */
    static double[] counts(RunResult run, String name) {
        return run.getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .mapToDouble(
                        iteration -> required(iteration.getSecondaryResults().get(name), run, name)
                                .getScore())
                .toArray();
    }

    /** Whether less is better, as in "ns/op" and unlike "ops/s". */
    boolean isTime() {
        return unit.endsWith("/op");
    }

    private static double allocated(RunResult run) {
        double seconds = run.getParams().getMeasurement().getTime().convertTo(TimeUnit.MILLISECONDS) / 1000.0;
        double bytesPerIteration = secondary(run, "gc.alloc.rate").getScore() * 1024 * 1024 * seconds;
        return bytesPerIteration < HARNESS_BYTES
                ? 0
                : secondary(run, "gc.alloc.rate.norm").getScore();
    }

    private static Result<?> secondary(RunResult run, String name) {
        return required(run.getSecondaryResults().get(name), run, name);
    }

    private static Result<?> required(@Nullable Result<?> result, RunResult run, String name) {
        if (result == null) {
            throw new IllegalStateException(run.getParams().getBenchmark() + " has no result named " + name);
        }
        return result;
    }
}
