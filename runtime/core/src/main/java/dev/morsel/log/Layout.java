package dev.morsel.log;

import dev.morsel.transport.Header;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * Where everything lies in a log, and the settings that never change. Three terms are followed by the trailer: a page
 * of state, the subscribers, the publishers, the checksums, and last Aeron's page of metadata.
 */
record Layout(int termLength, int mtu, int streamId, int initialTermId) {
    static final int VERSION = 1;
    static final int TERMS = 3;
    static final int PAGE = 4096;
    static final int SLOTS = Long.SIZE;

    // In the trailer. Words that different parties write often are 128 bytes apart.
    static final int SUBSCRIBER_BITS = 0;
    static final int PUBLISHER_BITS = 8;
    static final int LAST_SESSION = 16;
    static final int BOOT = 24;
    static final int PENDING_START = 32;
    static final int ZEROED = 128;
    static final int ZEROER = 136;
    static final int FORCE_PIN = 256;
    static final int DURABLE_RECORDS = 512;
    static final int RECOVERY_BOOT = 1024;
    static final int RECOVERY_POSITION = 1032;
    static final int RECOVERY_DROPPED = 1040;
    static final int SUBSCRIBERS = PAGE;
    static final int SUBSCRIBER_LENGTH = 256;
    static final int PUBLISHERS = SUBSCRIBERS + SLOTS * SUBSCRIBER_LENGTH;
    static final int PUBLISHER_LENGTH = 512;
    static final int CHECKSUMS = PUBLISHERS + SLOTS * PUBLISHER_LENGTH;

    // In the page of metadata. Aeron uses none of it from MAGIC on.
    static final int TAILS = 0;
    static final int TERM_COUNT = 24;
    static final int CONNECTED = 136;
    static final int FORMAT_VERSION = 2056;
    private static final int END_OF_STREAM = 128;
    private static final int SETTINGS = 256;
    private static final int INITIAL_TERM_ID = 264;
    private static final int HEADER_LENGTH = 268;
    private static final int MTU = 272;
    private static final int TERM_LENGTH = 276;
    private static final int PAGE_SIZE = 280;
    private static final int DEFAULT_HEADER = 320;
    private static final int MAGIC = 2048;
    private static final int SETTINGS_CHECKSUM = 2060;

    /** "MorselLg" in ASCII. */
    private static final long MAGIC_VALUE = 0x674C_6C65_7372_6F4DL;

    Layout {
        if (termLength < 1 << 16 || Integer.bitCount(termLength) != 1) {
            throw new IllegalArgumentException(
                    "the term length " + termLength + " is not a power of two from 64 KiB to 1 GiB");
        }
        if (mtu < 64 || mtu > 65_504 || mtu % Frames.ALIGNMENT != 0) {
            throw new IllegalArgumentException("the MTU " + mtu + " is not a multiple of 32 from 64 to 65504");
        }
    }

    /** Reads the last page of the file {@code name}. */
    static Layout read(String name, ByteBuffer metadata, long fileLength) throws LogFormatException {
        if (Words.getLong(metadata, MAGIC) != MAGIC_VALUE) {
            throw notALog(name, fileLength);
        }
        int version = Words.getInt(metadata, FORMAT_VERSION);
        if (version > VERSION) {
            throw new LogFormatException(
                    name, "its format version " + version + " is newer than " + VERSION + ", which this Morsel reads");
        }
        if (version != VERSION || Words.getInt(metadata, SETTINGS_CHECKSUM) != settingsChecksum(metadata)) {
            throw new LogFormatException(name, "corrupt: its settings do not match their checksum");
        }
        Layout layout;
        try {
            layout = new Layout(
                    Words.getInt(metadata, TERM_LENGTH),
                    Words.getInt(metadata, MTU),
                    Words.getInt(metadata, DEFAULT_HEADER + Frames.STREAM),
                    Words.getInt(metadata, INITIAL_TERM_ID));
        } catch (IllegalArgumentException e) {
            throw new LogFormatException(name, "corrupt: " + e.getMessage());
        }
        if (layout.fileLength() != fileLength) {
            throw new LogFormatException(
                    name, "corrupt: it has " + fileLength + " bytes, but should have " + layout.fileLength());
        }
        return layout;
    }

    static LogFormatException notALog(String name, long fileLength) {
        return new LogFormatException(
                name,
                fileLength == 0
                        ? "not a Morsel log: the file is empty, and a log is created only where there is no file"
                        : "not a Morsel log, or a truncated one: its " + fileLength
                                + " bytes do not end as a log does");
    }

    /** Writes a new log's trailer into zeroed memory. */
    void format(ByteBuffer trailer) {
        ByteBuffer metadata = trailer.slice(metadataOffset(), PAGE);
        for (int term = 0; term < TERMS; term++) {
            int termId = initialTermId + (term == 0 ? 0 : term - TERMS);
            Words.putLong(metadata, TAILS + term * Long.BYTES, Words.pack(termId, 0));
        }
        Words.putLong(metadata, END_OF_STREAM, Long.MAX_VALUE);
        Words.putInt(metadata, INITIAL_TERM_ID, initialTermId);
        Words.putInt(metadata, HEADER_LENGTH, Header.LENGTH);
        Words.putInt(metadata, MTU, mtu);
        Words.putInt(metadata, TERM_LENGTH, termLength);
        Words.putInt(metadata, PAGE_SIZE, PAGE);
        Words.putLong(metadata, DEFAULT_HEADER, Words.pack(Frames.WHOLE, 0));
        Words.putLong(metadata, DEFAULT_HEADER + Frames.STREAM, Words.pack(initialTermId, streamId));
        Words.putLong(metadata, MAGIC, MAGIC_VALUE);
        Words.putInt(metadata, FORMAT_VERSION, VERSION);
        Words.putInt(metadata, SETTINGS_CHECKSUM, settingsChecksum(metadata));
        Words.putLong(trailer, BOOT, Machine.BOOT);
        Words.putLong(trailer, ZEROED, ringLength());
        Checksums.format(trailer);
    }

    long ringLength() {
        return (long) TERMS * termLength;
    }

    int ringPages() {
        return TERMS * (termLength / PAGE);
    }

    int metadataOffset() {
        return CHECKSUMS + ((ringPages() * Long.BYTES + PAGE - 1) & -PAGE);
    }

    int trailerLength() {
        return metadataOffset() + PAGE;
    }

    long fileLength() {
        return ringLength() + trailerLength();
    }

    long maxPosition() {
        return (long) termLength << 31;
    }

    int maxMessageLength() {
        return Math.min(termLength / 8, 16 << 20);
    }

    int maxPayloadLength() {
        return Math.min(mtu - Header.LENGTH, maxMessageLength());
    }

    static long pageStart(long position) {
        return position & -PAGE;
    }

    private static int settingsChecksum(ByteBuffer metadata) {
        CRC32C crc = new CRC32C();
        crc.update(metadata.slice(SETTINGS, DEFAULT_HEADER + Header.LENGTH - SETTINGS));
        return (int) crc.getValue();
    }
}
