package dev.morsel.log;

import static dev.morsel.log.Logs.SMALL;

import dev.morsel.testing.CarrierContract;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

final class LogContractTest {
    @TempDir
    Path directory;

    @Nested
    final class SharedInMemory extends CarrierContract {
        @Override
        protected Carrier open(Duration sendTimeout) {
            Log log = Log.inMemory(SMALL.sendTimeout(sendTimeout));
            return new Carrier(log.publisher(), log.subscriber(), log);
        }
    }

    @Nested
    final class ExclusiveInAFile extends CarrierContract {
        @Override
        protected Carrier open(Duration sendTimeout) throws IOException {
            Log log = Log.open(directory.resolve("log"), SMALL.sendTimeout(sendTimeout));
            return new Carrier(log.exclusivePublisher(), log.subscriber("reader"), log);
        }
    }
}
