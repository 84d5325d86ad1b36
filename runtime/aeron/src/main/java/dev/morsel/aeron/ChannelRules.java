package dev.morsel.aeron;

import static dev.morsel.aeron.ChannelValues.number;
import static dev.morsel.aeron.ChannelValues.oneOf;
import static dev.morsel.aeron.ChannelValues.require;
import static dev.morsel.aeron.ChannelValues.size;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What Aeron's driver takes for each key of a channel, and which keys go together. */
final class ChannelRules {
    private static final int ALIGNMENT = 32;
    private static final int MAX_MTU = 65_504;
    private static final int MIN_TERM = 64 * 1024;
    private static final int MAX_TERM = 1 << 30;
    private static final List<String> POSITION = List.of("init-term-id", "term-id", "term-offset");
    private static final List<String> UDP_ONLY = List.of("endpoint", "interface", "control", "ttl", "fc");
    private static final Map<String, Consumer<String>> CHECKS = checks();

    private ChannelRules() {}

    static Set<String> knownKeys() {
        return CHECKS.keySet();
    }

    /** Throws {@link IllegalArgumentException} at the first fault. */
    static void check(boolean spy, boolean udp, Map<String, String> parameters, Set<String> uncheckedKeys) {
        Map<String, String> checked = new HashMap<>(parameters);
        checked.keySet().removeAll(uncheckedKeys);
        parameters.keySet().stream().filter(checked::containsKey).forEach(key -> checkKey(key, parameters));
        if (udp) {
            checkUdp(parameters);
        } else {
            refuseIf(spy, "aeron-spy: is for UDP; subscribe to aeron:ipc itself");
            UDP_ONLY.forEach(
                    key -> refuseIf(checked.containsKey(key), key + " has no effect on IPC; did you mean aeron:udp?"));
        }
        long given = POSITION.stream().filter(parameters::containsKey).count();
        refuseIf(given != 0 && given != POSITION.size(), "give all of init-term-id, term-id and term-offset, or none");
        checkTerm(checked);
    }

    private static void checkKey(String key, Map<String, String> parameters) {
        Consumer<String> check = CHECKS.get(key);
        if (check == null) {
            String suggestion = Suggestions.among(key, CHECKS.keySet());
            throw new IllegalArgumentException("the key " + key + " is unknown, and Aeron would ignore it"
                    + (suggestion.isEmpty() ? "." : suggestion) + " To pass it anyway, name it to ChannelUri.parse");
        }
        try {
            check.accept(parameters.get(key));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + "=" + parameters.get(key) + ": " + e.getMessage(), e.getCause());
        }
    }

    private static void checkUdp(Map<String, String> parameters) {
        String mode = parameters.getOrDefault("control-mode", "");
        refuseIf(
                mode.equals("dynamic") && !parameters.containsKey("control"),
                "control-mode=dynamic needs control=host:port");
        refuseIf(
                mode.isEmpty() && Stream.of("endpoint", "control", "tags").noneMatch(parameters::containsKey),
                "a UDP channel needs endpoint, control, tags or control-mode=manual");
    }

    private static void checkTerm(Map<String, String> checked) {
        int term = size(checked.getOrDefault("term-length", "1g"));
        refuseIf(size(checked.getOrDefault("mtu", "0")) > term / 8, "mtu is above an eighth of term-length");
        refuseIf(Integer.parseInt(checked.getOrDefault("term-offset", "0")) > term, "term-offset is above term-length");
        if (checked.containsKey("term-id") && checked.containsKey("init-term-id")) {
            // Term ids wrap around, so only their difference in 32 bits means anything.
            int terms = Integer.parseInt(checked.get("term-id")) - Integer.parseInt(checked.get("init-term-id"));
            refuseIf(terms < 0, "term-id lies before init-term-id");
        }
    }

    private static Map<String, Consumer<String>> checks() {
        Map<String, Consumer<String>> checks = new HashMap<>();
        add(checks, ChannelValues::endpoint, "endpoint", "control", "response-endpoint");
        add(checks, ChannelValues::networkInterface, "interface");
        add(checks, ChannelValues::flowControl, "fc");
        add(checks, ChannelValues::size, "so-sndbuf", "so-rcvbuf", "rcv-wnd", "pub-wnd");
        add(checks, ChannelValues::nanos, "linger", "nak-delay", "untethered-resting-timeout");
        add(checks, ChannelValues::nanos, "untethered-window-limit-timeout", "untethered-linger-timeout");
        add(checks, ChannelRules::mtu, "mtu");
        add(checks, ChannelRules::termLength, "term-length");
        add(checks, ChannelRules::tags, "tags");
        add(checks, ChannelRules::sessionId, "session-id");
        add(checks, ChannelRules::anyInt, "init-term-id", "term-id", "stream-id");
        add(checks, ChannelRules::anyLong, "gtag");
        add(
                checks,
                ChannelRules::timestampOffset,
                "media-rcv-ts-offset",
                "channel-rcv-ts-offset",
                "channel-snd-ts-offset");
        add(checks, value -> oneOf(value, "true", "false"), "reliable", "sparse", "eos", "tether", "rejoin", "ssc");
        add(checks, value -> oneOf(value, "true", "false", "infer"), "group");
        add(checks, value -> oneOf(value, "manual", "dynamic", "response"), "control-mode");
        add(checks, value -> oneOf(value, "static", "cubic"), "cc");
        add(checks, value -> number(value, 0, 255), "ttl");
        add(checks, value -> number(value, 1, 256), "max-resend");
        add(checks, value -> require(number(value, 0, MAX_TERM) % ALIGNMENT == 0, "a multiple of 32"), "term-offset");
        add(
                checks,
                value -> number(value.equals("prototype") ? "0" : value, -1, Long.MAX_VALUE),
                "response-correlation-id");
        add(checks, value -> {}, "alias");
        return Map.copyOf(checks);
    }

    private static void add(Map<String, Consumer<String>> checks, Consumer<String> check, String... keys) {
        Stream.of(keys).forEach(key -> checks.put(key, check));
    }

    private static void mtu(String value) {
        int mtu = size(value);
        int nearest = Math.max(2 * ALIGNMENT, Math.min(MAX_MTU, mtu - mtu % ALIGNMENT));
        require(mtu == nearest, "a multiple of 32 from 64 to " + MAX_MTU + ", such as " + nearest);
    }

    private static void termLength(String value) {
        int length = size(value);
        int nearest = Math.max(MIN_TERM, Integer.highestOneBit(length));
        require(length == nearest, "a power of two from 64k to 1g, such as " + nearest / 1024 + "k");
    }

    private static void tags(String value) {
        List<String> tags = List.of(value.split(",", -1));
        require(tags.size() <= 2, "a channel's tag and at most one more, as in 1001,1002");
        tags.forEach(ChannelRules::anyLong);
    }

    private static void sessionId(String value) {
        if (value.startsWith("tag:")) {
            anyLong(value.substring("tag:".length()));
        } else {
            anyInt(value);
        }
    }

    private static void timestampOffset(String value) {
        number(value.equals("reserved") ? "0" : value, 0, MAX_MTU);
    }

    private static void anyInt(String value) {
        number(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private static void anyLong(String value) {
        number(value, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static void refuseIf(boolean fault, String message) {
        if (fault) {
            throw new IllegalArgumentException(message);
        }
    }
}
