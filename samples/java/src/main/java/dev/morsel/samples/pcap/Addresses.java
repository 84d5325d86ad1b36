package dev.morsel.samples.pcap;

import dev.morsel.bytes.Slice;

/** Writes IP addresses, without allocation. IPv6 is written as RFC 5952 asks. */
final class Addresses {
    static final int NO_PORT = -1;

    private static final int GROUPS = 8;

    private Addresses() {}

    static void append(StringBuilder line, Slice address, int port) {
        if (address.length() == Integer.BYTES) {
            for (int i = 0; i < address.length(); i++) {
                line.append(i == 0 ? "" : ".").append(address.byteAt(i) & 0xFF);
            }
        } else {
            appendIpv6(line.append(port == NO_PORT ? "" : "["), address);
            line.append(port == NO_PORT ? "" : "]");
        }
        if (port != NO_PORT) {
            line.append(':').append(port);
        }
    }

    static void appendHex(StringBuilder line, int value) {
        if (value >= 16) {
            appendHex(line, value / 16);
        }
        line.append(Character.forDigit(value % 16, 16));
    }

    private static void appendIpv6(StringBuilder line, Slice address) {
        int gapStart = GROUPS;
        int gapLength = 1;
        int zeros = 0;
        for (int i = 0; i < GROUPS; i++) {
            zeros = group(address, i) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gapStart = i + 1 - zeros;
                gapLength = zeros;
            }
        }
        for (int i = 0; i < GROUPS; i++) {
            if (i == gapStart) {
                line.append("::");
            } else if (i < gapStart || i >= gapStart + gapLength) {
                appendHex(line.append(i == 0 || i == gapStart + gapLength ? "" : ":"), group(address, i));
            }
        }
    }

    private static int group(Slice address, int index) {
        return (address.byteAt(2 * index) & 0xFF) << 8 | (address.byteAt(2 * index + 1) & 0xFF);
    }
}
