package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Slice;
import dev.morsel.io.Sources;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class GrowableBufferTest {
    @Test
    void randomOperationsAgreeWithARealFile(@TempDir Path directory) throws IOException {
        for (int seed = 0; seed < 10; seed++) {
            Path path = directory.resolve("file" + seed);
            Random random = new Random(seed);
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
                    GrowableBuffer buffer = seed % 2 == 0 ? new GrowableBuffer() : new BufferPool().acquire(1)) {
                for (int i = 0; i < 300; i++) {
                    step(random, file, buffer);
                    assertThat(buffer.position()).isEqualTo(file.getFilePointer());
                    assertThat(buffer.slice().toByteArray()).isEqualTo(Files.readAllBytes(path));
                }
            }
        }
    }

    @Test
    void appendModeLeavesThePositionToReads() {
        GrowableBuffer buffer = new GrowableBuffer().appendMode(true);
        buffer.writeText("ab");
        assertThat(buffer.read()).isEqualTo('a');
        buffer.writeText("c");
        assertThat(Content.read(buffer, 9)).isEqualTo("bc");
    }

    @Test
    void itsArrayIsAdoptedAndHandedOver() {
        byte[] array = {'a', 'b', 'x', 'x'};
        GrowableBuffer buffer = new GrowableBuffer().adopt(array, 2);
        buffer.writeAt(3, Slice.of("d"));
        assertThat(buffer.detach()).isSameInstanceAs(array);
        assertThat(array).isEqualTo(new byte[] {'a', 'b', 0, 'd'});
        buffer.writeText("new");
        assertThat(array[0]).isEqualTo('a');
        assertThat(buffer.slice().toString()).isEqualTo("new");
    }

    @Test
    void reservedMemorySurvivesClear() {
        GrowableBuffer buffer = new GrowableBuffer().reserve(1000);
        buffer.write(new byte[1000]);
        buffer.clear();
        assertThat(buffer.capacity()).isEqualTo(1000);
        assertThat(buffer.position()).isEqualTo(0);
    }

    @Test
    void itCanBeWrittenToItself() {
        GrowableBuffer buffer = new BufferPool(1, 64, 1000).acquire(2);
        buffer.writeText("ab");
        for (int i = 0; i < 8; i++) {
            buffer.write(buffer.slice());
        }
        assertThat(buffer.slice().toString()).isEqualTo("ab".repeat(256));
    }

    @Test
    void moreThanAnArrayHoldsIsRefusedAtOnce() {
        GrowableBuffer buffer = new GrowableBuffer();
        buffer.seek(Integer.MAX_VALUE - 10);
        assertThat(assertThrows(IllegalStateException.class, () -> buffer.write(new byte[100])))
                .hasMessageThat()
                .contains("one array cannot hold 2147483737 bytes");
        assertThat(buffer.size()).isEqualTo(0);
    }

    private static void step(Random random, RandomAccessFile file, GrowableBuffer buffer) throws IOException {
        String content = Content.random(random, random.nextInt(100));
        int index = random.nextInt((int) file.length() + 50);
        switch (random.nextInt(7)) {
            case 0 -> {
                buffer.write(Content.slice(content));
                file.writeBytes(content);
            }
            case 1 -> {
                buffer.readFrom(Sources.stuttering(Content.bytes(content)));
                file.writeBytes(content);
            }
            case 2 -> {
                Block block = buffer.claim(content.length());
                assertThat(block.slice().toByteArray()).isEqualTo(new byte[content.length()]);
                block.buffer().putBytes(block.offset(), Content.bytes(content));
                file.writeBytes(content);
            }
            case 3 -> {
                long position = file.getFilePointer();
                buffer.writeAt(index, Content.slice(content));
                file.seek(index);
                file.writeBytes(content);
                file.seek(position);
            }
            case 4 -> {
                buffer.seek(index);
                file.seek(index);
            }
            case 5 -> {
                long position = file.getFilePointer();
                buffer.truncate(index);
                file.setLength(Math.min(index, file.length()));
                file.seek(Math.min(index, position));
            }
            default -> {
                byte[] expected = new byte[content.length()];
                byte[] actual = new byte[content.length()];
                assertThat(buffer.read(actual, 0, actual.length)).isEqualTo(file.read(expected));
                assertThat(actual).isEqualTo(expected);
            }
        }
    }
}
