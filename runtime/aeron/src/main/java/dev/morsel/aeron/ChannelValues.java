package dev.morsel.aeron;

import dev.morsel.aeron.ChannelSyntax.FlowControl;
import dev.morsel.aeron.ChannelSyntax.Host;
import dev.morsel.aeron.ChannelSyntax.Interface;
import dev.morsel.aeron.ChannelSyntax.Size;
import dev.morsel.aeron.ChannelSyntax.Time;
import dev.morsel.parse.ParseException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads the values of a channel's keys. A bad one throws {@link IllegalArgumentException} with what was expected. */
final class ChannelValues {
    private static final Pattern NUMERIC = Pattern.compile("[\\d.]+");
    private static final Pattern IPV4 =
            Pattern.compile("((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)");

    private ChannelValues() {}

    static void oneOf(String value, String... choices) {
        if (!List.of(choices).contains(value)) {
            throw new IllegalArgumentException(
                    "expected " + String.join(" or ", choices) + Suggestions.among(value, List.of(choices)));
        }
    }

    static long number(String value, long min, long max) {
        try {
            long number = Long.parseLong(value);
            // Parts of Aeron read a number without a plus sign.
            if (number >= min && number <= max && !value.startsWith("+")) {
                return number;
            }
        } catch (NumberFormatException e) {
            // Refused below.
        }
        boolean any = min == Long.MIN_VALUE && max == Long.MAX_VALUE;
        throw new IllegalArgumentException("expected a whole number" + (any ? "" : " from " + min + " to " + max));
    }

    static int size(String value) {
        String expected = "a size below 2g, such as 65536, 64k or 16m";
        Size size = parse(() -> new ChannelSyntax_SizeParser().parse(value).toRecord(), expected);
        int shift = size.unit()
                .map(unit -> 10 * (1 + "kmg".indexOf(unit.toLowerCase(Locale.ROOT))))
                .orElse(0);
        require(size.amount() <= Integer.MAX_VALUE >> shift, expected);
        return (int) size.amount() << shift;
    }

    static long nanos(String value) {
        return nanos(parse(
                () -> new ChannelSyntax_TimeParser().parse(value).toRecord(), "a time in ns, us, ms or s, such as 5s"));
    }

    static void endpoint(String value) {
        checkHost(parse(
                        () -> new ChannelSyntax_EndpointParser().parse(value).toRecord(),
                        "host:port or [IPv6]:port, with a port up to 65535")
                .host());
    }

    static void networkInterface(String value) {
        Interface parsed = parse(
                () -> new ChannelSyntax_InterfaceParser().parse(value).toRecord(),
                "an address with an optional port and mask, such as 10.0.0.0/24 or [fd00::]:0/64");
        checkHost(parsed.host());
        require(parsed.mask() <= 32 || !IPV4.matcher(parsed.host().address()).matches(), "an IPv4 mask of at most 32");
    }

    static void flowControl(String value) {
        FlowControl parsed = parse(
                () -> new ChannelSyntax_FlowControlParser().parse(value).toRecord(),
                "max, min or tagged, with options as in min,g:/2,t:5s or tagged,g:7/2");
        parsed.timeouts().forEach(ChannelValues::nanos);
        require(
                parsed.tags().isEmpty() || parsed.strategy().equals("tagged"),
                "a group tag only with tagged; a minimum group size is written g:/2");
        require(!value.contains("+"), "numbers without a plus sign");
    }

    static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException("expected " + expected);
        }
    }

    private static long nanos(Time time) {
        long unit = switch (time.unit().orElse("ns").toLowerCase(Locale.ROOT)) {
            case "s" -> 1_000_000_000;
            case "ms" -> 1_000_000;
            case "us" -> 1000;
            default -> 1;
        };
        require(time.amount() <= Long.MAX_VALUE / unit, "a time below 292 years");
        return time.amount() * unit;
    }

    /** Resolves no name: Java reads an address in brackets as a literal. */
    private static void checkHost(Host host) {
        if (!host.ipv6()) {
            require(
                    !NUMERIC.matcher(host.address()).matches()
                            || IPV4.matcher(host.address()).matches(),
                    "an IPv4 address of four numbers up to 255");
            return;
        }
        require(host.address().contains(":"), "an IPv6 address between the brackets");
        try {
            InetAddress unused = InetAddress.getByName("[" + host.address() + "]");
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("expected an IPv6 address between the brackets", e);
        }
    }

    private static <T> T parse(Supplier<T> parser, String expected) {
        try {
            return parser.get();
        } catch (ParseException e) {
            throw new IllegalArgumentException("expected " + expected, e);
        }
    }
}
