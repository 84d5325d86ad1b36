package dev.morsel.processor.sbe;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import dev.morsel.processor.Javac;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    private static final String RELEASED = """
            @Schema(id = 7, version = 1) sealed interface Demo {}
            @Message(id = 1) record Order(long id, int size, Side side, Tif tif, Price price, List<Fill> fills, String note) implements Demo {}
            @Message(id = 2) record Cancel(long id, @Constant("3") int kind, Set<Flag> flags, List<Price> prices) implements Demo {}
            @Group record Fill(int lots) {}
            @Struct record Price(long mantissa, byte exponent) {}
            enum Side { BUY, SELL }
            enum Tif { DAY, @Fallback OTHER }
            enum Flag { HOT, COLD }
            """;

    @TempDir
    static Path baseline;

    @BeforeAll
    static void export() throws IOException {
        try (InputStream in = Javac.compile(RELEASED)
                .generatedFile(StandardLocation.CLASS_OUTPUT, "demo", "Demo.sbe.xml")
                .orElseThrow()
                .openInputStream()) {
            Files.copy(in, baseline.resolve("Demo.sbe.xml"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , String note)         | )                                      | 2 | Order no longer has note
            long id, int size      | int size, long id                      | 2 | Order.id has moved from offset 0 to offset 4
            int size               | @Wire(U32) long size                   | 2 | Order.size has changed from int32 to uint32
            int size               | Integer size                           | 2 | Order.size has changed from int32 to optional int32
            String note            | @Wire(U8) String note                  | 2 | Order.note has changed from data (length: uint32
            String note            | byte[] note                            | 2 | Order.note has changed from data (length: uint32, varData: uint8 text)
            String note            | String note, int extra                 | 2 | Order.extra is new, so it needs @Since(2)
            String note            | String note, @Since(1) Integer extra   | 2 | Order.extra is new, so it needs @Since(2)
            String note            | String note, @Since(2) List<Long> more | 2 | Order.more is a new group, which old decoders would take for note
            int lots               | int lots, @Since(2) List<Long> more    | 4 | Fill.more is new inside a group
            int lots               | int lots, @Since(2) Optional<String> s | 4 | Fill.s is new inside a group
            @Group record          | @Group(count = U8) record              | 2 | Order.fills has changed from group
            BUY, SELL              | SELL, BUY                              | 2 | Order.side has BUY renumbered from 0 to 1
            BUY, SELL              | BUY                                    | 2 | Order.side has lost the constant SELL
            BUY, SELL              | BUY, SELL, SHORT                       | 2 | Order.side has the new constant SHORT
            HOT, COLD              | COLD, HOT                              | 3 | Cancel.flags has HOT renumbered from 0 to 1
            byte exponent          | byte exponent, byte unit               | 2 | Order.price holds a struct that has changed
            byte exponent          | byte exponent, byte unit               | 5 | Price.unit is new in a struct, which can never change; make the record a @Group
            byte exponent          | short exponent                         | 2 | Order.price holds a struct whose exponent has changed from int8 to int16
            "3"                    | "4"                                    | 3 | Cancel.kind has changed from constant int32 = 3
            id = 2                 | id = 3                                 | 3 | Cancel has changed its id from 2 to 3
            id = 7                 | id = 8                                 | 1 | Demo has changed its id from 7 to 8
            id = 7                 | id = 7, bigEndian = true               | 1 | Demo has changed its byteOrder
            @Message(id = 2)       | //                                     | 1 | Demo no longer has the message Cancel with id 2
            """)
    void refusesAChangeThatBreaksPeers(String from, String to, int line, String problem) {
        assertThat(String.join("\n", errors(RELEASED.replace(from, to), baseline)))
                .contains(line + ": [morsel:breaking-change] " + problem);
    }

    @Test
    void acceptsChangesThatPeersCanLiveWith() {
        String next =
                RELEASED.replace("String note", "String remark, @Since(2) Long parent, @Since(2) Optional<String> tag")
                                .replace("int size", "int quantity")
                                .replace("int lots", "int lots, @Since(2) Integer venue")
                                .replace("List<Price> prices", "List<Price> prices, @Since(2) List<Fill> fills")
                                .replace("OTHER", "OTHER, GTC")
                                .replace("SELL", "SELL, @Fallback UNKNOWN")
                                .replace("COLD", "COLD, WET")
                        + "@Message(id = 3) record Ping() implements Demo {}";
        assertThat(errors(next, baseline)).isEmpty();
    }

    @Test
    void saysWhenThereIsNothingToCompareWith(@TempDir Path other) throws IOException {
        Compilation fresh = Javac.compile(RELEASED, "-Amorsel.baseline=" + other);
        assertThat(fresh.errors()).isEmpty();
        assertThat(fresh.notes().toString()).contains("has no Demo.sbe.xml");
        assertThat(errors(RELEASED, other.resolve("missing")).toString()).contains("missing is not a directory");
        Files.writeString(Files.createDirectory(other.resolve("demo")).resolve("Demo.sbe.xml"), "<<<<<<< HEAD");
        assertThat(errors(RELEASED, other).toString())
                .contains("[morsel:bad-baseline] the baseline of Demo cannot be read");
    }

    private static List<String> errors(String source, Path directory) {
        return Javac.errors(Javac.compile(
                source.replace("version = 1", "version = 2"), "-proc:only", "-Amorsel.baseline=" + directory));
    }
}
