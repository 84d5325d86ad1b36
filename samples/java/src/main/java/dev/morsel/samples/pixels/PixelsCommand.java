package dev.morsel.samples.pixels;

import com.google.auto.service.AutoService;
import dev.morsel.bytes.Bytes;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cli.Text;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes a strip through each of its operations, and draws the steps as the rows of a picture. */
@AutoService(Sample.class)
@Command(name = "pixels", description = "Edit strips of RGB and RGBOW pixels in place, and draw each step in a PNG.")
public final class PixelsCommand extends Sample {
    private static final int MAX_SIZE = 4096;
    private static final int CELL = 12;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The picture to write (default: pixels.png).")
    Path file = Path.of("pixels.png");

    @Option(
            names = "--size",
            paramLabel = "N",
            description = "The pixels in a strip, up to " + MAX_SIZE + " (default: 60).")
    int size = 60;

    /** For the launcher. */
    public PixelsCommand() {}

    @Override
    protected void run() throws IOException {
        if (size < 1 || size > MAX_SIZE) {
            throw usageError("--size must be from 1 to " + MAX_SIZE + ", not " + size);
        }
        Map<String, Strip> steps = steps();
        Files.write(file, png(List.copyOf(steps.values())));
        int row = 0;
        for (String step : steps.keySet()) {
            out().println("row " + ++row + ": " + step);
        }
        out().println("wrote " + Text.printable(file.toString()));
    }

    private Map<String, Strip> steps() {
        Map<String, Strip> steps = new LinkedHashMap<>();
        Strip rainbow = Strip.wrap(Layout.RGB, Bytes.wrap(rainbow()));
        steps.put("RGB, over existing bytes", rainbow);

        Strip curved = rainbow.copy();
        curved.applyBrightnessCurve();
        steps.put("a clone, through the brightness curve", curved);

        Strip wide = Strip.allocate(Layout.RGBOW, size);
        wide.copyFrom(rainbow);
        for (int i = 0; i < size; i += 10) {
            wide.set(i + 3, Colour.of(0, 0, 0, 255, 0));
            wide.set(i + 8, Colour.of(0, 0, 0, 0, 255));
        }
        steps.put("copied to RGBOW, with orange and white set", wide);

        Strip narrow = Strip.allocate(Layout.RGB, size);
        narrow.copyFrom(wide);
        steps.put("copied back to RGB, which has neither", narrow);
        steps.put("resized to half; reads beyond the end are black", wide.resized(size / 2));

        Strip ramp = wide.copy();
        ramp.clear();
        for (int i = 0; i < size; i += 2) {
            ramp.set(i, Colour.of(0, 0, 0, 0, Colour.brightness(255 * (i + 1) / size)));
        }
        steps.put("cleared, then every other pixel set along the curve", ramp);
        return steps;
    }

    /** Returns bytes as another program might hand them over. */
    private byte[] rainbow() {
        byte[] bytes = new byte[size * Layout.RGB.bytesPerPixel()];
        for (int i = 0; i < bytes.length; i++) {
            int pixel = i / 3;
            double turns = (double) pixel / size - (i % 3) / 3.0;
            bytes[i] = (byte) Math.round(127.5 * (1 + Math.cos(2 * Math.PI * turns)));
        }
        return bytes;
    }

    private byte[] png(List<Strip> rows) throws IOException {
        BufferedImage image = new BufferedImage(size * CELL, rows.size() * CELL, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                boolean isBorder = x % CELL == 0 || y % CELL == 0;
                image.setRGB(
                        x,
                        y,
                        isBorder ? 0x303030 : Colour.onScreen(rows.get(y / CELL).get(x / CELL)));
            }
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        return png.toByteArray();
    }
}
