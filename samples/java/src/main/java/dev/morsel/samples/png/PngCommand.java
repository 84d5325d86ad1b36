package dev.morsel.samples.png;

import com.google.auto.service.AutoService;
import dev.morsel.io.ByteReader;
import dev.morsel.parse.Records;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists and checks the chunks of a PNG file. */
@AutoService(Sample.class)
@Command(name = "png", description = "Lists the chunks of a PNG image and checks their CRCs.")
public final class PngCommand extends Sample {
    private static final int SIGNATURE_LENGTH = 8;
    private static final int HEADER_DATA_LENGTH = 13;
    /** Length, type and CRC. */
    private static final int CHUNK_OVERHEAD = 12;
    /** Some encoders write a whole image as one chunk. */
    private static final int MAX_CHUNK_LENGTH = 1 << 30;

    private final Crc crc = new Crc();
    private long offset = SIGNATURE_LENGTH;

    @Parameters(paramLabel = "FILE", description = Input.HELP)
    String file = Input.STANDARD;

    /** For the service loader. */
    public PngCommand() {}

    @Override
    protected void run() throws IOException {
        Input.read(file, in -> {
            ByteReader reader = ByteReader.of(in).limit(MAX_CHUNK_LENGTH);
            readChunks(reader, readHeader(reader));
        });
    }

    private PngHeader.Colour readHeader(ByteReader reader) {
        PngHeaderView header = new PngHeaderParser().parsePrefix(reader);
        String colour = header.colour().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        if (!header.colour().allows(header.depth())) {
            throw new BadInputException(
                    "IHDR has a bit depth of " + header.depth() + ", which " + colour + " does not allow");
        }
        out().printf(
                        Locale.ROOT,
                        "%d x %d, %d-bit %s%s%n%n",
                        header.width(),
                        header.height(),
                        header.depth(),
                        colour,
                        header.interlace() == 1 ? ", interlaced" : "");
        out().println("    offset  type      length  crc");
        list("IHDR", HEADER_DATA_LENGTH, header.crc(), crc.add(header.checked()).finish());
        return header.colour();
    }

    private void readChunks(ByteReader reader, PngHeader.Colour colour) {
        boolean needsPalette = colour == PngHeader.Colour.INDEXED;
        boolean hasData = false;
        PngChunkParser parser = new PngChunkParser();
        parser.maxRecordLength(MAX_CHUNK_LENGTH);
        try (Records<PngChunkView> chunks = parser.records(reader)) {
            for (PngChunkView chunk : chunks) {
                String type = chunk.type().toString();
                list(
                        type,
                        chunk.data().length(),
                        chunk.crc(),
                        crc.add(chunk.type()).add(chunk.data()).finish());
                needsPalette &= !type.equals("PLTE");
                hasData |= type.equals("IDAT");
                if (hasData && needsPalette) {
                    throw new BadInputException("an indexed image needs a PLTE chunk before its IDAT chunk");
                }
                if (type.equals("IEND")) {
                    if (!hasData) {
                        throw new BadInputException("the image has no IDAT chunk");
                    }
                    return;
                }
            }
        }
        throw new BadInputException("truncated: the file ends at offset " + offset + " without an IEND chunk");
    }

    private void list(String type, int length, long stated, long actual) {
        if (stated != actual) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the %s chunk at offset %d states the CRC %08x, but its bytes give %08x",
                    type,
                    offset,
                    stated,
                    actual));
        }
        out().printf(Locale.ROOT, "%10d  %s  %10d  %08x ok%n", offset, type, length, stated);
        offset += CHUNK_OVERHEAD + length;
    }
}
