package dev.morsel.samples.png;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.samples.PublicFiles;
import dev.morsel.samples.Run;
import dev.morsel.samples.SmallHeap;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class PngTest {
    @Test
    void validImagesHaveTheSizeThatImageIoReads() throws IOException {
        for (Path file : PublicFiles.list("png", "[!x]*.png", 161)) {
            BufferedImage image = ImageIO.read(file.toFile());

            String listing = Run.of("png", file).success();
            assertThat(listing).startsWith(image.getWidth() + " x " + image.getHeight() + ",");
            assertThat(listing).containsMatch(" " + (Files.size(file) - 12) + " +IEND +0 +ae426082 ok\\R$");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "xs1n0g01, signature",
        "xs2n0g01, signature",
        "xs4n0g01, signature",
        "xs7n0g01, signature",
        "xcrn0g04, signature",
        "xlfn0g04, signature",
        "xhdn0g08, IHDR chunk at offset 8 states the CRC",
        "xcsn0g01, IDAT chunk at offset 49 states the CRC",
        "xc1n0g08, colour",
        "xc9n2c08, colour",
        "xd0n2c08, bit depth of 0",
        "xd3n2c08, bit depth of 3",
        "xd9n2c08, bit depth of 99",
        "xdtn0g01, no IDAT"
    })
    void corruptImagesAreRefusedForTheirFault(String name, String fault) {
        assertThat(Run.of("png", SharedData.path("png/" + name + ".png")).failure())
                .contains(fault);
    }

    @Test
    void everyPrefixIsRefusedAsTruncated() throws IOException {
        byte[] image = image();
        for (int length = 1; length < image.length; length++) {
            assertThat(Run.withInput(Arrays.copyOf(image, length), "png", "-").failure())
                    .contains("truncated");
        }
    }

    @Test
    void aLengthOfFourGigabytesIsRefusedInASmallHeap(@TempDir Path scratch) throws Exception {
        byte[] image = image();
        ByteBuffer.wrap(image).putInt(33, -1);

        assertThat(SmallHeap.run(scratch, image, new byte[1 << 20], 100, "png", "-")
                        .failure())
                .containsMatch("offset 33: .*limit of 1024 MiB");
    }

    @Test
    void parsingAndCheckingAChunkAllocatesNothing() throws IOException {
        byte[] image = image();
        PngHeaderParser header = new PngHeaderParser();
        PngChunkParser chunks = new PngChunkParser();
        Crc crc = new Crc();

        Allocations.assertNone(1000, () -> {
            header.parsePrefix(image).colour();
            for (int at = header.consumed(); at < image.length; at += chunks.consumed()) {
                PngChunkView chunk = chunks.parsePrefix(image, at, image.length - at);
                if (crc.add(chunk.type()).add(chunk.data()).finish() != chunk.crc()) {
                    throw new AssertionError("wrong CRC at " + at);
                }
            }
        });
    }

    private static byte[] image() throws IOException {
        return Files.readAllBytes(SharedData.path("png/z09n2c08.png"));
    }
}
