package dev.morsel.transport;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What an {@link AccessToken} sends in place of its secret. Immutable. */
public final class Proof {
    private static final byte VERSION = 1;
    private static final int FIXED_LENGTH = 2 + 4 * Long.BYTES;
    private static final int SIGNATURE_LENGTH = 32;

    private final long timestamp;
    private final long nonce1;
    private final long nonce2;
    private final long id;
    private final List<byte[]> signatures;

    /**
     * Creates a proof from its parts, for a protocol that carries them in fields of its own.
     *
     * @throws IllegalArgumentException unless there are from 1 to 16 signatures, of 32 bytes each
     */
    public Proof(long timestamp, long nonce1, long nonce2, long id, List<byte[]> signatures) {
        if (signatures.isEmpty() || signatures.size() > AccessToken.MAX_TOKENS) {
            throw new IllegalArgumentException(
                    "a proof has from 1 to " + AccessToken.MAX_TOKENS + " signatures, not " + signatures.size());
        }
        for (byte[] signature : signatures) {
            if (signature.length != SIGNATURE_LENGTH) {
                throw new IllegalArgumentException(
                        "a signature has " + SIGNATURE_LENGTH + " bytes, not " + signature.length);
            }
        }
        this.timestamp = timestamp;
        this.nonce1 = nonce1;
        this.nonce2 = nonce2;
        this.id = id;
        this.signatures = copy(signatures);
    }

    /**
     * Reads what {@link #toByteArray()} wrote.
     *
     * @throws IllegalArgumentException if the bytes are not a proof
     */
    public static Proof fromByteArray(byte[] bytes) {
        if (bytes.length < FIXED_LENGTH) {
            throw new IllegalArgumentException("a proof is truncated at " + bytes.length + " bytes");
        }
        if (bytes[0] != VERSION) {
            throw new IllegalArgumentException(
                    "a proof has version " + (bytes[0] & 0xFF) + ", but this library reads version " + VERSION);
        }
        int count = bytes[1] & 0xFF;
        int expected = FIXED_LENGTH + count * SIGNATURE_LENGTH;
        if (bytes.length != expected) {
            throw new IllegalArgumentException(
                    "a proof with " + count + " signatures has " + expected + " bytes, not " + bytes.length);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(2);
        List<byte[]> signatures = new ArrayList<>();
        for (int at = FIXED_LENGTH; at < expected; at += SIGNATURE_LENGTH) {
            byte[] signature = new byte[SIGNATURE_LENGTH];
            in.get(at, signature);
            signatures.add(signature);
        }
        return new Proof(in.getLong(), in.getLong(), in.getLong(), in.getLong(), signatures);
    }

    /** Returns the version, the count of signatures, the four numbers in little-endian order, and the signatures. */
    public byte[] toByteArray() {
        ByteBuffer out = ByteBuffer.allocate(FIXED_LENGTH + signatures.size() * SIGNATURE_LENGTH);
        out.order(LITTLE_ENDIAN).put(VERSION).put((byte) signatures.size());
        out.putLong(timestamp).putLong(nonce1).putLong(nonce2).putLong(id);
        signatures.forEach(out::put);
        return out.array();
    }

    /** Returns when it was made, in seconds since the epoch. */
    public long timestamp() {
        return timestamp;
    }

    /** Returns the first nonce. */
    public long nonce1() {
        return nonce1;
    }

    /** Returns the second nonce. */
    public long nonce2() {
        return nonce2;
    }

    /** Returns who it speaks for. Believe it only once the proof is accepted. */
    public long id() {
        return id;
    }

    /** Returns copies of the signatures, one for each token. */
    public List<byte[]> signatures() {
        return copy(signatures);
    }

    /** Leaves the signatures out, so that a log does not hold a usable proof. */
    @Override
    public String toString() {
        return "Proof[id=" + Long.toUnsignedString(id) + ", timestamp=" + timestamp + "]";
    }

    private static List<byte[]> copy(List<byte[]> signatures) {
        return signatures.stream().map(byte[]::clone).toList();
    }
}
