package dev.morsel.samples.pcap;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;

/** The network's headers, each with what it carries. */
final class Protocols {
    private Protocols() {}

    @Grammar(binary = true, value = """
            bytes(12) vlan* type:u16 payload:.*
            vlan = (0x8100 | 0x88A8 | 0x9100) u16
            """)
    record Ethernet(int type, Slice payload) {}

    @Grammar(binary = true, value = """
            #version:bits(4) #words:bits(4) if(#version == 4 && #words >= 5) bytes(5)
            bits(3) fragmentOffset:bits(13) u8 protocol:u8 u16
            source:bytes(4) destination:bytes(4) bytes(#words * 4 - 20) payload:.*
            """)
    record Ipv4(int fragmentOffset, int protocol, Slice source, Slice destination, Slice payload) {}

    @Grammar(binary = true, value = """
            #version:bits(4) if(#version == 6) bits(28) u16 next:u8 u8
            source:bytes(16) destination:bytes(16) payload:.*
            """)
    record Ipv6(int next, Slice source, Slice destination, Slice payload) {}

    /** IPv6's hop-by-hop options, routing header and destination options. */
    @Grammar(binary = true, value = "next:u8 #units:u8 bytes(#units * 8 + 6) payload:.*")
    record Ipv6Options(int next, Slice payload) {}

    @Grammar(binary = true, value = "next:u8 u8 offset:bits(13) bits(3) u32 payload:.*")
    record Ipv6Fragment(int next, int offset, Slice payload) {}

    /** The start that TCP and UDP have in common. */
    @Grammar(binary = true, value = "source:u16 destination:u16 .*")
    record Ports(int source, int destination) {}
}
