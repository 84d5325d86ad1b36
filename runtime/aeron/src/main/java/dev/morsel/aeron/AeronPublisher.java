package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.parse.View;
import dev.morsel.transport.AbstractPublisher;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ReservedValue;
import io.aeron.Publication;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A publisher on an Aeron channel, which encodes straight into Aeron's term. Threads may share it, unless it is an {@link
 * AeronExclusivePublisher}.
 */
public abstract sealed class AeronPublisher extends AbstractPublisher permits AeronExclusivePublisher, SharedPublisher {
    private final Publication publication;
    private final int maxPayloadLength;

    AeronPublisher(Publication publication, Duration sendTimeout, boolean shared) {
        super(sendTimeout, shared);
        this.publication = publication;
        maxPayloadLength = publication.maxPayloadLength();
    }

    /** Returns Aeron's own object. */
    public Publication publication() {
        return publication;
    }

    /** Also sends to {@code channel}'s endpoint. This publisher's own channel must have {@code control-mode=manual}. */
    public final void addDestination(String channel) {
        publication.addDestination(ChannelUri.parse(channel).toString());
    }

    /** Stops sending to a destination that was added. */
    public final void removeDestination(String channel) {
        publication.removeDestination(ChannelUri.parse(channel).toString());
    }

    /** Returns the state of the channel's socket. */
    public final ChannelStatus channelStatus() {
        return ChannelStatus.of(publication.isClosed(), publication.channelStatusId(), publication.channelStatus());
    }

    /** Returns each bound {@code host:port}, which tells what port 0 became. There are none on IPC, or before binding. */
    public final List<String> localEndpoints() {
        return List.copyOf(publication.localSocketAddresses());
    }

    @Override
    public final <R, V extends View> long send(Encoder<R, V> encoder, R record) {
        int length = encoder.encodedLength(record);
        TermSender sender = claimer().sender;
        long position = sender.tryClaim(publication, length);
        if (position < 0) {
            return super.send(encoder, record);
        }
        try {
            checkEncoded(length, encoder.encode(sender.payload(length), 0, record));
        } catch (Throwable e) {
            sender.abort();
            throw e;
        }
        sender.commit();
        return position;
    }

    @Override
    public final <R, V extends View> long send(Encoder<R, V> encoder, V view) {
        int length = encoder.encodedLength(view);
        TermSender sender = claimer().sender;
        long position = sender.tryClaim(publication, length);
        if (position < 0) {
            return super.send(encoder, view);
        }
        try {
            checkEncoded(length, encoder.encode(sender.payload(length), 0, view));
        } catch (Throwable e) {
            sender.abort();
            throw e;
        }
        sender.commit();
        return position;
    }

    @Override
    public final long offer(Bytes buffer, int offset, int length, long reservedValue) {
        if (checkMessage(buffer, offset, length) > maxPayloadLength) {
            return Fragmenter.ofThread().add(buffer, offset, length).offer(publication, null, reservedValue);
        }
        Claim claim = claimer().own;
        long result = tryClaim(length, claim);
        if (result >= 0) {
            claim.buffer().putBytes(claim.offset(), buffer, offset, length);
            claim.reservedValue(reservedValue).commit();
        }
        return result;
    }

    @Override
    public final long offer(Bytes buffer, int offset, int length, ReservedValue reservedValue) {
        return offer(buffer, offset, length, buffer, 0, 0, reservedValue);
    }

    @Override
    public final long offer(
            Bytes first,
            int firstOffset,
            int firstLength,
            Bytes second,
            int secondOffset,
            int secondLength,
            ReservedValue reservedValue) {
        int length = checkMessage(first, firstOffset, firstLength, second, secondOffset, secondLength);
        if (length > maxPayloadLength) {
            return Fragmenter.ofThread()
                    .add(first, firstOffset, firstLength)
                    .add(second, secondOffset, secondLength)
                    .offer(publication, unlessZero(reservedValue), 0);
        }
        Claim claim = claimer().own;
        long result = tryClaim(length, claim);
        if (result >= 0) {
            claim.buffer().putBytes(claim.offset(), first, firstOffset, firstLength);
            claim.buffer().putBytes(claim.offset() + firstLength, second, secondOffset, secondLength);
            commit(claim, reservedValue);
        }
        return result;
    }

    @Override
    public final long offer(Slice[] parts, ReservedValue reservedValue) {
        int length = checkMessage(parts);
        if (length > maxPayloadLength) {
            Fragmenter fragmenter = Fragmenter.ofThread();
            for (Slice part : parts) {
                fragmenter.add(part);
            }
            return fragmenter.offer(publication, unlessZero(reservedValue), 0);
        }
        Claim claim = claimer().own;
        long result = tryClaim(length, claim);
        if (result >= 0) {
            int offset = claim.offset();
            for (Slice part : parts) {
                part.copyTo(claim.buffer(), offset);
                offset += part.length();
            }
            commit(claim, reservedValue);
        }
        return result;
    }

    @Override
    public final long tryClaim(int length, Claim claim) {
        checkClaim(length, claim);
        TermClaimer claimer = claimer();
        // Aeron's negative codes are the same numbers as ours.
        long result = publication.tryClaim(length, claimer.source);
        if (result >= 0) {
            claimer.open(claim, result, length);
        }
        return result;
    }

    @Override
    public final int sessionId() {
        return publication.sessionId();
    }

    @Override
    public final int streamId() {
        return publication.streamId();
    }

    @Override
    public final int termLength() {
        return publication.termBufferLength();
    }

    @Override
    public final long position() {
        return publication.position();
    }

    @Override
    public final long positionLimit() {
        return publication.positionLimit();
    }

    @Override
    public final long maxPosition() {
        return publication.maxPossiblePosition();
    }

    @Override
    public final int maxPayloadLength() {
        return maxPayloadLength;
    }

    @Override
    public final int maxMessageLength() {
        return publication.maxMessageLength();
    }

    @Override
    public final boolean isConnected() {
        return publication.isConnected();
    }

    @Override
    public final boolean isClosed() {
        return publication.isClosed();
    }

    /** Closes this publisher. The driver goes on delivering what was sent. End every claim first. */
    @Override
    public final void close() {
        publication.close();
    }

    @Override
    protected final String explain(long result) {
        return "stream " + streamId() + " of " + publication.channel();
    }

    /** Returns the calling thread's claimer. */
    abstract TermClaimer claimer();

    private static void commit(Claim claim, ReservedValue reservedValue) {
        try (claim) {
            claim.reservedValue(reservedValue.compute(claim.buffer(), claim.offset(), claim.length()))
                    .commit();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable ReservedValue unlessZero(ReservedValue reservedValue) {
        return reservedValue == ReservedValue.ZERO ? null : reservedValue;
    }
}
