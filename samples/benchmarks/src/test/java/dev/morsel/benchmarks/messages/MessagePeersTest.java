package dev.morsel.benchmarks.messages;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class MessagePeersTest {
    @ParameterizedTest
    @ValueSource(strings = {"Orders.sbe.xml", "Cars.sbe.xml"})
    void thePeersAreMadeFromWhatMorselExports(String name) throws IOException {
        try (InputStream exported = Orders.class.getResourceAsStream(name)) {
            Path given = SharedData.checkout()
                    .resolve("samples/benchmarks/src/main/sbe")
                    .resolve(name);
            assertThat(Files.readString(given)).isEqualTo(new String(exported.readAllBytes(), UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"heap", "direct", "mixed"})
    void bothSidesDoTheSameWork(String memory) {
        OrderBenchmark order = new OrderBenchmark();
        order.memory = memory;
        order.setUp();
        assertThat(order.decode()).isEqualTo(order.decodeSbe());
        CarBenchmark car = new CarBenchmark();
        car.memory = memory;
        car.setUp();
        assertThat(car.decode()).isEqualTo(car.decodeSbe());
    }

    @Test
    void aGroupReadsTheSameInBothDirections() {
        GroupCountBenchmark group = new GroupCountBenchmark();
        group.entries = 60_000;
        group.setUp();
        assertThat(group.backwards()).isEqualTo(group.forwardsSbe());
    }
}
