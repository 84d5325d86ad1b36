package dev.morsel.processor.codec;

import static dev.morsel.annotation.WireType.I8;
import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U32;
import static dev.morsel.annotation.WireType.U64;
import static dev.morsel.annotation.WireType.U8;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Constant;
import dev.morsel.annotation.Default;
import dev.morsel.annotation.Fallback;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Id;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.NullValue;
import dev.morsel.annotation.Offset;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import dev.morsel.bytes.Slice;
import dev.morsel.processor.codec.Trading.Price;
import dev.morsel.processor.codec.Trading.Side;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every row of the layout table. */
@Schema(id = 300, version = 3)
@SuppressWarnings("ArrayRecordComponent")
sealed interface Everything {
    @Message(id = 1, blockLength = 80)
    record Numbers(
            boolean flag,
            char letter,
            byte i8,
            short i16,
            int i32,
            long i64,
            float f32,
            double f64,
            @Wire(U8) short u8,
            @Wire(U16) int u16,
            @Wire(U32) long u32,
            @Wire(U64) long u64,
            @Wire(I8) long narrow,
            @Wire(U16) char wide,
            @Id(900) @Offset(56) Instant time,
            LocalDate date,
            @Wire(U16) LocalDate shortDate,
            @Constant("-3") int exponent,
            @Constant("SELL") Side side,
            @Constant("New York") String venue,
            @Constant("true") boolean live,
            @Constant("0.5") double half)
            implements Everything {}

    @Message(id = 2)
    record Optionals(
            OptionalInt count,
            @NullValue(0) OptionalLong parent,
            OptionalDouble ratio,
            @Nullable Float weight,
            @Nullable Boolean flag,
            @Nullable Character letter,
            @Wire(U8) @Nullable Integer level,
            Optional<Side> side,
            @NullValue(7) Optional<Colour> colour,
            Optional<Instant> time,
            @Length(5) Optional<String> code,
            Optional<Price> price,
            Optional<Box> box,
            @Length(2) long @Nullable [] uuid,
            Optional<Set<Flag>> flags,
            Optional<List<Integer>> sizes,
            Optional<String> text,
            byte @Nullable [] blob)
            implements Everything {}

    @Message(id = 3)
    record Collected(
            Set<Flag> flags,
            @Wire(U64) Set<Side> wideBits,
            Colour colour,
            @Length(3) @Wire(U16) int[] ports,
            @Length(2) double[] point,
            @Length(4) byte[] address,
            @Length(3) String currency,
            @Length(150) String title,
            Box box,
            List<Long> ids,
            @Wire(U8) int[] levels,
            List<Side> sides,
            List<String> words,
            @Length(4) List<String> codes,
            List<LocalDate> dates,
            List<Price> prices)
            implements Everything {}

    @Message(id = 4)
    record Tree(
            @Wire(U8) String name,
            List<Branch> branches,
            @Wire(U16) byte[] payload,
            int depth,
            @Group(count = U32, blockLength = 6) List<Leaf> loose,
            Slice raw)
            implements Everything {}

    @Message(id = 5)
    record Grown(
            int first,
            @Since(1) @Default("5") int retries,
            @Since(1) @Default("BUY") Side side,
            @Since(2) @Length(4) @Default("USD") String currency,
            @Since(2) Set<Flag> flags,
            @Since(3) @Default("2020-02-29") LocalDate date,
            @Since(3) @Default("1.5") @Nullable Double ratio,
            @Since(2) List<Leaf> leaves,
            @Since(3) @Default("none") @Nullable String note)
            implements Everything {}

    @Message(id = 65534)
    record Nothing() implements Everything {}

    @Group
    record Branch(String label, List<Twig> twigs, Colour colour) {}

    @Group
    record Twig(List<Leaf> leaves, @Wire(U8) byte[] mark) {}

    @Group(count = U8, countOffset = 7, blockLength = 24)
    record Leaf(int weight) {}

    @Struct(bigEndian = true)
    record Box(
            @NullValue(-1) short width,
            @Offset(4) Price cost,
            Colour colour,
            Set<Flag> flags,
            OptionalInt depth,
            @Length(2) String unit,
            @Constant("RED") Colour lid,
            @Constant("9") byte sides) {}

    @Wire(U16)
    enum Colour {
        @Code(1)
        RED,
        @Code(300)
        GREEN,
        @Fallback
        @Code(40)
        OTHER
    }

    enum Flag {
        HOT,
        COLD,
        @Code(9)
        WET
    }
}
