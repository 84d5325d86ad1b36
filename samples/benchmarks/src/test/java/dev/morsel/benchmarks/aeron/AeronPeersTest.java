package dev.morsel.benchmarks.aeron;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

final class AeronPeersTest {
    @Test
    void bothSidesDoTheSameWorkAcrossTerms() {
        AeronBenchmark benchmark = new AeronBenchmark();
        benchmark.setUp();
        try {
            for (int i = 0; i < 40; i++) {
                assertThat(benchmark.send()).isLessThan(benchmark.sendRaw());
                assertThat(benchmark.exchange()).isEqualTo(benchmark.exchangeRaw());
            }
        } finally {
            benchmark.tearDown();
        }
    }
}
