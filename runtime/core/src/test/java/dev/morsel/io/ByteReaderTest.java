package dev.morsel.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.dsl.CharSet;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ByteReaderTest {
    private static final byte[] LINES = "key = value\r\n".repeat(1000).getBytes(UTF_8);

    @Test
    void aFailedReadKeepsWhatWasBufferedAndCanBeRetried() {
        ByteReader reader = ByteReader.of(Sources.failingAt(5, LINES));
        assertThat(assertThrows(UncheckedIOException.class, reader::readLine))
                .hasMessageThat()
                .isEqualTo("cannot read at offset 5: java.io.IOException: connection reset");
        assertThat(reader.readLine().toString()).isEqualTo("key = value");
    }

    @Test
    void aFailureWhileReadingAheadComesAfterTheBytesBeforeIt() {
        try (ByteReader reader =
                ByteReader.of(Sources.failingAt(13 * 50, LINES)).readAhead(64)) {
            for (int i = 0; i < 50; i++) {
                assertThat(reader.readLine().toString()).isEqualTo("key = value");
            }
            assertThat(assertThrows(UncheckedIOException.class, reader::read))
                    .hasMessageThat()
                    .contains("connection reset");
        }
    }

    @Test
    void readingAheadIsBoundedAndClosesTheSource() throws InterruptedException {
        AtomicBoolean closed = new AtomicBoolean();
        ByteArrayInputStream stream = new ByteArrayInputStream(LINES) {
            @Override
            public void close() {
                closed.set(true);
            }
        };
        ByteReader reader = ByteReader.of(stream).readAhead(100);
        for (int i = 0; i < 60_000 && LINES.length - stream.available() < 100; i++) {
            Thread.sleep(1);
        }
        Thread.sleep(20);
        assertThat(LINES.length - stream.available()).isEqualTo(100);
        reader.close();
        assertThat(closed.get()).isTrue();
    }

    @Test
    void theLimitCountsFromTheOldestSavePoint() {
        ByteReader reader = ByteReader.of(new ByteArrayInputStream(LINES)).limit(100);
        reader.skip(1000);
        reader.save();
        reader.skip(100);
        assertThat(assertThrows(ReadException.class, reader::read))
                .hasMessageThat()
                .isEqualTo("the reader's limit of 100 bytes held at once is reached; raise it with limit(bytes)"
                        + " (offset 1000)");
        reader.drop();
        assertThat(reader.read()).isEqualTo(LINES[1100]);
    }

    @Test
    void aStreamCannotSeekFarBack() {
        ByteReader reader = ByteReader.of(new ByteArrayInputStream(LINES)).bufferSize(32);
        reader.skip(1000);
        assertThat(assertThrows(IllegalStateException.class, () -> reader.seek(0)))
                .hasMessageThat()
                .contains("use save()");
        assertThrows(IllegalStateException.class, reader::snapshot);
        assertThrows(IllegalStateException.class, reader::restore);
    }

    @Test
    void aSnapshotIsIndependent() {
        ByteReader reader = ByteReader.of(LINES);
        reader.skip(6);
        ByteReader snapshot = reader.snapshot();
        reader.skip(100);
        assertThat(snapshot.readLine().toString()).isEqualTo("value");
        assertThat(reader.position()).isEqualTo(106);
    }

    @Test
    void aFileThatCannotBeOpenedIsNamed(@TempDir Path directory) {
        assertThat(assertThrows(UncheckedIOException.class, () -> ByteReader.of(directory)))
                .hasMessageThat()
                .contains("it is a directory");
        assertThat(assertThrows(UncheckedIOException.class, () -> ByteReader.of(directory.resolve("gone.txt"))))
                .hasMessageThat()
                .contains("gone.txt");
    }

    @Test
    void nothingIsAllocatedEvenForANewSource() {
        ByteArrayInputStream stream = new ByteArrayInputStream(LINES);
        ByteReader reader = new ByteReader().bufferSize(256);
        byte[] equals = {'=', ' '};
        Runnable readAll = () -> {
            while (reader.peek() >= 0) {
                reader.save();
                reader.readWhile(CharSet.ALPHA);
                reader.readUntil(equals);
                reader.sinceSave();
                reader.restore();
                reader.readLine();
            }
        };
        Allocations.assertNone(5, () -> {
            stream.reset();
            reader.reset(stream);
            readAll.run();
            reader.reset(LINES);
            readAll.run();
        });
    }
}
