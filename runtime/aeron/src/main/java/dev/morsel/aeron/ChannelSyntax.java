package dev.morsel.aeron;

import dev.morsel.annotation.Default;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Range;
import java.util.List;
import java.util.Optional;

/** The grammars of a channel and of its values. */
final class ChannelSyntax {
    private ChannelSyntax() {}

    /** Aeron carries a channel as ASCII. A value is any printable text but a bar. */
    @Grammar(
            value = "spy:'aeron-spy:'? 'aeron:' media:('ipc' | 'udp') ('?' parameters % '|')?",
            accepts = "aeron-spy:aeron:udp?endpoint=a:1|alias=",
            rejects = {"aeron:tcp", "aeron:ipc?", "aeron:ipc?mtu=64|"})
    record Uri(boolean spy, String media, List<Parameter> parameters) {}

    @Grammar("key:[A-Za-z0-9_.\\-]+ '=' value:[ -{}~]*")
    record Parameter(String key, String value) {}

    @Grammar(value = "host ':' port:digit{1,5}", accepts = "[fe80::1%eth0]:9000", rejects = "::1:9000")
    record Endpoint(Host host, @Range(max = 65_535) int port) {}

    @Grammar(value = "host (':' port:digit{1,5})? ('/' mask:digit{1,3})?", accepts = "10.0.0.0/24")
    record Interface(
            Host host,
            @Default("0") @Range(max = 65_535) int port,
            @Default("0") @Range(max = 128) int mask) {}

    @Grammar("ipv6:'[' address:[0-9A-Fa-f:]+ ('%' [A-Za-z0-9_.~\\-]+)? ']' | address:[A-Za-z0-9_.\\-]+")
    record Host(boolean ipv6, String address) {}

    @Grammar(value = "amount:digit+ unit:[kKmMgG]?", accepts = "64k", rejects = "64kb")
    record Size(long amount, Optional<String> unit) {}

    @Grammar(value = "amount:digit+ unit:('ns'i | 'us'i | 'ms'i | 's'i)?", accepts = "5s", rejects = "5m")
    record Time(long amount, Optional<String> unit) {}

    @Grammar(
            value = """
            strategy:('max' | 'min' | 'tagged') (',' option)*
            option = 't:' timeouts | 'g:' (tags ('/' size)? | '/' size) | 'rrwm:' &[1-9] size
            size = digit{1,9}
            """,
            accepts = {"min,g:/2,t:5s", "tagged,g:7/1"},
            rejects = "min,g:")
    record FlowControl(String strategy, List<Time> timeouts, List<Long> tags) {}
}
