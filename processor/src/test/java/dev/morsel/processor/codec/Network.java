package dev.morsel.processor.codec;

import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U32;

import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Wire;
import dev.morsel.processor.codec.Everything.Box;
import dev.morsel.processor.codec.Everything.Branch;
import dev.morsel.processor.codec.Trading.Fill;
import dev.morsel.processor.codec.Trading.Price;
import java.util.List;
import java.util.OptionalInt;

/** A big-endian schema, with structs of both orders. */
@Schema(id = 258, version = 1, bigEndian = true)
@SuppressWarnings("ArrayRecordComponent")
sealed interface Network {
    @Message(id = 513)
    record Packet(
            @Wire(U16) int port,
            @Wire(U32) long sequence,
            double load,
            @Length(2) float[] bounds,
            Price price,
            Box box,
            @Length(8) String host,
            @Since(1) OptionalInt hops,
            List<Fill> fills,
            List<Branch> branches,
            @Wire(U16) String text,
            byte[] body)
            implements Network {}
}
