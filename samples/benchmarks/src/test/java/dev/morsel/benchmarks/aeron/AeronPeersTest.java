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
                long afterOurs = benchmark.sendTerm();
                assertThat(benchmark.sendRawTerm() - afterOurs).isEqualTo(1 << 20);
                assertThat(benchmark.exchange()).isEqualTo(benchmark.exchangeRaw());
            }
        } finally {
            benchmark.tearDown();
        }
    }
}
