package dev.morsel.samples.pcap;

import dev.morsel.bytes.Slice;
import dev.morsel.samples.cli.BadInputException;
import org.jspecify.annotations.Nullable;

/** Describes a packet down to its ports, without allocation. Captures hold cut and broken packets, so none is an error. */
final class Dissector {
    private static final int ETHERNET = 1;
    private static final int TYPE_IPV4 = 0x0800;
    private static final int TYPE_ARP = 0x0806;
    private static final int TYPE_IPV6 = 0x86DD;
    private static final int HOP_BY_HOP = 0;
    private static final int ICMP = 1;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int ICMP_V6 = 58;
    private static final int DESTINATION_OPTIONS = 60;

    private final Protocols_EthernetParser ethernet = new Protocols_EthernetParser();
    private final Protocols_Ipv4Parser ipv4 = new Protocols_Ipv4Parser();
    private final Protocols_Ipv6Parser ipv6 = new Protocols_Ipv6Parser();
    private final Protocols_Ipv6OptionsParser options = new Protocols_Ipv6OptionsParser();
    private final Protocols_Ipv6FragmentParser fragment = new Protocols_Ipv6FragmentParser();
    private final Protocols_PortsParser ports = new Protocols_PortsParser();
    private final Slice rest = new Slice();
    private final int linkType;
    private final int linkHeaderLength;

    Dissector(int linkType) {
        this.linkType = linkType;
        linkHeaderLength = switch (linkType) {
            case ETHERNET, 101, 228, 229 -> 0; // Ethernet has a grammar; the others are raw IP
            case 0, 108 -> 4; // BSD loopback
            case 113 -> 16; // Linux cooked capture
            case 276 -> 20; // Linux cooked capture, version 2
            default ->
                throw new BadInputException("has link type " + linkType
                        + "; this sample reads Ethernet, raw IP, loopback and Linux cooked captures");
        };
    }

    void describe(Slice frame, StringBuilder line) {
        if (linkType == ETHERNET) {
            describeEthernet(ethernet.tryParse(frame), line);
        } else {
            int start = Math.min(linkHeaderLength, frame.length());
            describeIp(rest.wrap(frame, start, frame.length() - start), line);
        }
    }

    private void describeEthernet(@Nullable Protocols_EthernetView frame, StringBuilder line) {
        if (frame == null) {
            line.append("truncated Ethernet header");
        } else if (frame.type() == TYPE_IPV4 || frame.type() == TYPE_IPV6) {
            describeIp(frame.payload(), line);
        } else if (frame.type() == TYPE_ARP) {
            line.append("ARP");
        } else {
            Addresses.appendHex(line.append("Ethernet type 0x"), frame.type());
        }
    }

    private void describeIp(Slice packet, StringBuilder line) {
        Protocols_Ipv4View v4 = ipv4.tryParse(packet);
        Protocols_Ipv6View v6 = v4 == null ? ipv6.tryParse(packet) : null;
        if (v4 != null) {
            describeFlow(
                    v4.protocol(), v4.source(), v4.destination(), v4.fragmentOffset() == 0 ? v4.payload() : null, line);
        } else if (v6 != null) {
            describeIpv6(v6, line);
        } else {
            line.append("no whole IP header");
        }
    }

    private void describeIpv6(Protocols_Ipv6View packet, StringBuilder line) {
        int next = packet.next();
        Slice payload = packet.payload();
        while (payload != null) {
            boolean hasOptions = next == HOP_BY_HOP || next == ROUTING || next == DESTINATION_OPTIONS;
            Protocols_Ipv6OptionsView skipped = hasOptions ? options.tryParse(payload) : null;
            Protocols_Ipv6FragmentView part = next == FRAGMENT ? fragment.tryParse(payload) : null;
            if (skipped != null) {
                next = skipped.next();
                payload = skipped.payload();
            } else if (part != null) {
                next = part.next();
                payload = part.offset() == 0 ? part.payload() : null;
            } else {
                break;
            }
        }
        describeFlow(next, packet.source(), packet.destination(), payload, line);
    }

    /** The payload is null in a fragment after the first, which has no ports. */
    private void describeFlow(
            int protocol, Slice source, Slice destination, @Nullable Slice payload, StringBuilder line) {
        switch (protocol) {
            case TCP -> line.append("TCP");
            case UDP -> line.append("UDP");
            case ICMP -> line.append("ICMP");
            case ICMP_V6 -> line.append("ICMPv6");
            default -> line.append("IP protocol ").append(protocol);
        }
        Protocols_PortsView found =
                payload != null && (protocol == TCP || protocol == UDP) ? ports.tryParse(payload) : null;
        Addresses.append(line.append(' '), source, found == null ? Addresses.NO_PORT : found.source());
        Addresses.append(line.append(" > "), destination, found == null ? Addresses.NO_PORT : found.destination());
        if (payload == null) {
            line.append(" (fragment)");
        }
    }
}
