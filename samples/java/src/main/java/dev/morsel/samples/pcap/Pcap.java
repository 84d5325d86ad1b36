package dev.morsel.samples.pcap;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;

/** The classic capture file: a header, then packets, in the byte order of the machine that wrote it. */
final class Pcap {
    private Pcap() {}

    @Grammar(binary = true, value = """
            (0xA1B2C3D4 big | 0xD4C3B2A1 little | nanoseconds:(0xA1B23C4D big | 0x4D3CB2A1 little))
            major:u16 minor:u16 bytes(8) snapLength:u32 link:u32
            """)
    record Header(boolean nanoseconds, int major, int minor, long snapLength, long link) {}

    /** {@code data} is the start of a packet that had {@code length} bytes. */
    @Grammar(binary = true, value = "seconds:u32 fraction:u32 #captured:u32 length:u32 data:bytes(#captured)")
    record Packet(long seconds, long fraction, long length, Slice data) {}
}
