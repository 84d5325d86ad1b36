package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.testing.CarrierContract;
import io.aeron.AeronVersion;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

final class AeronContractTest {
    private static AeronCarrier driver;
    private static AeronCarrier client;

    @BeforeAll
    static void startDriver() {
        driver = TestCarriers.builder().embedded();
    }

    @AfterAll
    static void stopDriver() {
        if (client != null) {
            client.close();
        }
        driver.close();
    }

    @Test
    @EnabledIfSystemProperty(named = "morsel.aeron.version", matches = ".+")
    void runsOnTheAeronThatTheBuildNames() throws ReflectiveOperationException {
        // Read by reflection, as javac would copy the constant of the version that it compiled against.
        assertThat(AeronVersion.class.getField("VERSION").get(null))
                .isEqualTo(System.getProperty("morsel.aeron.version"));
    }

    @Nested
    final class SharedOnIpc extends CarrierContract {
        @Override
        protected Carrier open(Duration sendTimeout) {
            int stream = TestCarriers.newStream();
            AeronSubscriber in = client(sendTimeout).subscriber("aeron:ipc", stream);
            return new Carrier(client.publisher("aeron:ipc", stream), in, () -> {});
        }
    }

    @Nested
    final class ExclusiveOnUdp extends CarrierContract {
        @Override
        protected Carrier open(Duration sendTimeout) {
            int stream = TestCarriers.newStream();
            AeronSubscriber in = client(sendTimeout).subscriber("aeron:udp?endpoint=127.0.0.1:0", stream);
            return new Carrier(client.exclusivePublisher(TestCarriers.channelTo(in), stream), in, () -> {});
        }
    }

    private static AeronCarrier client(Duration sendTimeout) {
        if (client == null) {
            client = TestCarriers.builder().sendTimeout(sendTimeout).connect(driver.directory());
        }
        return client;
    }
}
