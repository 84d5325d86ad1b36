package dev.morsel.samples.bus;

import static dev.morsel.annotation.WireType.U8;

import dev.morsel.annotation.Group;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Wire;
import java.util.List;

/** What nodes say to each other. Every request has a sequence number, which its one reply repeats. */
@Schema(id = 21)
sealed interface Bus {
    /** Proves who the sender is. It is signed for one receiver, and so is of no use with another. */
    @Message(id = 1)
    @SuppressWarnings("ArrayRecordComponent")
    record Register(long sequence, byte[] proof) implements Bus {}

    @Message(id = 2)
    record Ping(long sequence) implements Bus {}

    /** Runs a command on the receiver. The proof covers its words. */
    @Message(id = 3)
    @SuppressWarnings("ArrayRecordComponent")
    record Command(long sequence, List<Word> words, byte[] proof) implements Bus {}

    @Group
    record Word(String text) {}

    /** Goes from node to node, and may be forwarded {@code hops} more times. */
    @Message(id = 4)
    record Data(
            long sequence,
            long source,
            long destination,
            @Wire(U8) int hops,
            String text) implements Bus {}

    @Message(id = Reply.ID)
    record Reply(long sequence, Status status, String detail) implements Bus {
        static final int ID = 5;
    }

    enum Status {
        OK,
        NOT_REGISTERED,
        WRONG_TOKEN,
        STALE,
        REPLAYED,
        UNKNOWN_COMMAND,
        NO_ROUTE,
        HOP_LIMIT,
        LINK_LOST
    }
}
