package dev.morsel.samples.pixels;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.samples.Run;
import dev.morsel.testing.Allocations;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class PixelsTest {
    private static final long COLOUR = Colour.of(1, 2, 200, 250, 255);

    @Test
    void writesThroughToTheBytesThatItWraps() {
        byte[] bytes = new byte[18];
        Strip.wrap(Layout.RGBOW, Bytes.wrap(bytes)).set(1, COLOUR);
        assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("00".repeat(9) + "0102c8" + "fafafa" + "ffffff");
        assertThat(Strip.wrap(Layout.RGB, Bytes.wrap(bytes)).get(3)).isEqualTo(0x0102C8);
        assertThrows(IllegalArgumentException.class, () -> Strip.wrap(Layout.RGB, Bytes.allocate(4)));
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void isBlackBeyondItsEndsAndClonesShareNothing(Layout layout) {
        Strip strip = Strip.allocate(layout, 2);
        IntStream.of(Integer.MIN_VALUE, -1, 1, 2, Integer.MAX_VALUE).forEach(index -> strip.set(index, 0x010203));
        Strip clone = strip.copy();
        Strip longer = strip.resized(3);
        assertThat(colours(strip, -1, 3)).containsExactly(0L, 0L, 0x010203L, 0L).inOrder();
        assertThat(colours(strip.resized(1), 0, 2)).containsExactly(0L, 0L);
        strip.clear();
        assertThat(colours(strip, 0, 2)).containsExactly(0L, 0L);
        assertThat(clone.get(1)).isEqualTo(0x010203);
        assertThat(longer.size()).isEqualTo(3);
        assertThat(colours(longer, 0, 3)).containsExactly(0L, 0x010203L, 0L).inOrder();
    }

    @Test
    void copiesBetweenLayoutsWithoutAllocating() {
        Strip wide = Strip.allocate(Layout.RGBOW, 1);
        Strip narrow = Strip.wrap(Layout.RGB, Bytes.allocateDirect(6));
        narrow.set(1, COLOUR);
        Allocations.assertNone(1000, () -> {
            wide.set(0, COLOUR);
            narrow.copyFrom(wide);
        });
        assertThat(wide.get(0)).isEqualTo(COLOUR);
        assertThat(colours(narrow, 0, 2)).containsExactly(0x0102C8L, 0L).inOrder();
        wide.copyFrom(narrow);
        assertThat(wide.get(0)).isEqualTo(0x0102C8);
    }

    @Test
    void followsTheBrightnessCurve() {
        assertThat(Colour.curved(Colour.of(0, 64, 128, 192, 255))).isEqualTo(Colour.of(0, 3, 15, 64, 255));
    }

    @Test
    void drawsEachStep(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("strip.png");
        assertThat(Run.of("pixels", "--size", 10, file).success()).contains("row 6: ");
        BufferedImage image = ImageIO.read(file.toFile());
        assertThat(List.of(image.getWidth(), image.getHeight()))
                .containsExactly(120, 72)
                .inOrder();
        assertThat(image.getRGB(6, 6)).isEqualTo(0xFFFF4040);
        assertThat(image.getRGB(3 * 12 + 6, 2 * 12 + 6)).isEqualTo(0xFFFF7F00);
        assertThat(image.getRGB(3 * 12 + 6, 3 * 12 + 6)).isEqualTo(0xFF000000);
        assertThat(Run.of("pixels", folder.resolve("no/such.png")).failure()).contains("such.png");
        assertThat(Run.of("pixels", "--size", 0).failure()).contains("--size must be");
    }

    private static List<Long> colours(Strip strip, int from, int to) {
        return IntStream.range(from, to).mapToObj(strip::get).toList();
    }
}
