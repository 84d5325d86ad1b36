package dev.morsel.benchmarks.harness;

/** Shares a quick run's time among its trials, and learns as it goes what forks and set-ups cost on this machine. */
final class QuickBudget {
    private static final long SUITE_MILLIS = 270_000;
    private static final long SHORTEST_ITERATION_MILLIS = 50;
    private static final long LONGEST_ITERATION_MILLIS = 300;
    private static final long FIRST_OVERHEAD_MILLIS = 1200;

    private final int trials;
    private final int iterationsPerTrial;
    private int done;
    private long spentMillis;
    private long overheadMillis;

    QuickBudget(int trials, int iterationsPerTrial) {
        this.trials = trials;
        this.iterationsPerTrial = iterationsPerTrial;
    }

    /** Returns how long the next trials' iterations may take. */
    long iterationMillis() {
        long overhead = (FIRST_OVERHEAD_MILLIS + overheadMillis) / (done + 1);
        long affordable = ((SUITE_MILLIS - spentMillis) / (trials - done) - overhead) / iterationsPerTrial;
        return Math.max(SHORTEST_ITERATION_MILLIS, Math.min(LONGEST_ITERATION_MILLIS, affordable));
    }

    /** Records that trials ran with the current {@link #iterationMillis}. */
    void spend(int count, long millis) {
        overheadMillis += millis - iterationMillis() * iterationsPerTrial * count;
        spentMillis += millis;
        done += count;
    }
}
