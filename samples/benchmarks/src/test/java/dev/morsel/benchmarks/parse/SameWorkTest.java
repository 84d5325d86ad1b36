package dev.morsel.benchmarks.parse;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each benchmark once, so that one that broke is found by the build and not an hour into a measurement. */
final class SameWorkTest {
    @ParameterizedTest
    @ValueSource(strings = {"citm_catalog", "canada"})
    void json(String file) throws IOException {
        SharedData.path("json");
        JsonBenchmark benchmark = new JsonBenchmark();
        benchmark.file = file;
        benchmark.read();

        assertThat(benchmark.morsel()).isAtLeast(benchmark.jackson());
    }

    @ParameterizedTest
    @ValueSource(strings = {"long fields", "short fields"})
    void csv(String table) throws IOException {
        SharedData.path("logs");
        CsvBenchmark benchmark = new CsvBenchmark();
        benchmark.table = table;
        benchmark.write();

        assertThat(benchmark.morsel()).isEqualTo(benchmark.fastCsv());
    }

    @Test
    void fix() {
        FixBenchmark benchmark = new FixBenchmark();
        benchmark.write();

        assertThat(benchmark.morsel()).isEqualTo(benchmark.byHand());
    }

    @Test
    void itch() {
        ItchBenchmark benchmark = new ItchBenchmark();
        benchmark.write();

        assertThat(benchmark.morsel()).isEqualTo(benchmark.byHand());
    }

    @ParameterizedTest
    @ValueSource(strings = {"input", "list length", "depth"})
    void scaling(String dimension) throws IOException {
        SharedData.path("json");
        ScalingBenchmark benchmark = new ScalingBenchmark();
        benchmark.dimension = dimension;
        benchmark.write();

        // The same values; only the few outer brackets differ.
        assertThat(Math.abs(benchmark.oneLarge() - benchmark.tenSmall())).isLessThan(100);
    }
}
