package dev.morsel.samples.guards;

import dev.morsel.annotation.Constant;
import dev.morsel.annotation.Default;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.bytes.Slice;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One of each kind of type and component, so that the API listing holds every form of generated name. */
@SuppressWarnings("ArrayRecordComponent")
public final class Promised {
    private Promised() {}

    public enum Side {
        BUY,
        SELL
    }

    @Grammar("""
            number ' ' real ' ' flag ' ' letter ' ' side ' ' text:alpha+ ' ' raw:alpha+ ' ' slice:alpha+ ' ' time ' ' date
            ' ' uuid:[^ ]+ ' ' tree ' ' numbers % ',' ' ' (words:alpha+) % ',' (' ' optional ' ' nullable:alpha+ ' ' defaulted)?
            """)
    public record Parsed(
            int number,
            double real,
            boolean flag,
            char letter,
            Side side,
            String text,
            byte[] raw,
            Slice slice,
            Instant time,
            LocalDate date,
            UUID uuid,
            Tree tree,
            long[] numbers,
            List<String> words,
            Optional<Side> optional,
            @Nullable String nullable,
            @Default("0") int defaulted) {}

    @Grammar
    public sealed interface Tree permits Branch, Leaf {}

    @Grammar("'(' children* ')'")
    public record Branch(List<Tree> children) implements Tree {}

    @Grammar("'.'")
    public record Leaf() implements Tree {}

    @Schema(id = 1, version = 1)
    public sealed interface Protocol permits Sent, Both {}

    @Message(id = 1)
    public record Sent(
            long number,
            boolean flag,
            char letter,
            Side side,
            Set<Side> sides,
            @Length(4) String symbol,
            @Length(2) int[] pair,
            @Length(2) byte[] digest,
            Price price,
            Instant time,
            LocalDate date,
            @Constant("3") int constant,
            @Since(1) OptionalLong optional,
            List<Fill> fills,
            List<Integer> numbers,
            String text,
            byte[] raw,
            @Nullable String nullable)
            implements Protocol {}

    @Grammar("number")
    @Message(id = 2)
    public record Both(int number) implements Protocol {}

    @Struct
    public record Price(long mantissa, byte exponent) {}

    @Group
    public record Fill(Price price, int size) {}
}
