package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.aeron.ChannelUriStringBuilder;
import io.aeron.CommonContext;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.agrona.SystemUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ChannelUriTest {
    private static final List<String> PARAMETERS = List.of(
            "endpoint=host.example:9000",
            "endpoint=224.0.1.1:40456",
            "endpoint=[fe80::1%eth0]:0",
            "control=10.0.0.1:65535",
            "control-mode=manual",
            "interface=10.0.0.0:0/24",
            "interface=[fd00::]/64",
            "mtu=1408",
            "mtu=8K",
            "term-length=64k",
            "term-length=1G",
            "ttl=8",
            "reliable=false",
            "sparse=true",
            "linger=5s",
            "linger=250MS",
            "tags=1001,1002",
            "session-id=-7",
            "session-id=tag:1002",
            "fc=tagged,g:7/2,t:1s",
            "gtag=7",
            "alias=a=b?c d",
            "so-rcvbuf=2m",
            "init-term-id=3|term-id=5|term-offset=64");
    private static final String NOISE = "|=?:/,%[]-+ .019kKmsTt\né";

    @Test
    void whateverItAcceptsMeansTheSameToAeron() {
        Random random = new Random(8);
        int accepted = 0;
        int acceptedAfterChange = 0;
        for (int i = 0; i < 3000; i++) {
            String whole = randomChannel(random);
            String text = i % 3 == 0 ? whole : changed(whole, random);
            ChannelUri ours;
            try {
                ours = ChannelUri.parse(text);
            } catch (IllegalArgumentException refused) {
                continue;
            }
            assertSameToAeron(text, ours);
            accepted++;
            acceptedAfterChange += text.equals(whole) ? 0 : 1;
        }
        assertThat(accepted).isGreaterThan(400);
        assertThat(acceptedAfterChange).isGreaterThan(50);
    }

    @Test
    void knowsEveryKeyOfThisAeron() throws IllegalAccessException {
        for (Field field : CommonContext.class.getFields()) {
            if (field.getName().endsWith("_PARAM_NAME")) {
                assertThat(ChannelRules.knownKeys()).contains(field.get(null));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            aeron:ipc?reliable=True -> reliable=True: expected true or false; did you mean true?
            aeron:udp?endpiont=a:1 -> did you mean endpoint?
            aeron:ipc?termLength=64k -> did you mean term-length?
            aeron:ipc?zzz=1 -> Aeron would ignore it. To pass it anyway
            aeron:ipc?mtu=1500 -> such as 1472
            aeron:ipc?mtu=32 -> from 64 to 65504
            aeron:ipc?mtu=16k|term-length=64k -> mtu is above an eighth
            aeron:ipc?term-length=100k -> such as 64k
            aeron:ipc?term-length=4g -> a size below 2g
            aeron:ipc?mtu=64|mtu=96 -> mtu is given twice
            aeron:ipc?linger=5m -> a time in ns, us, ms or s
            aeron:ipc?linger=9999999999999s -> below 292 years
            aeron:ipc?sparse=1 -> expected true or false
            aeron:ipc?tags=1,2,3 -> at most one more
            aeron:ipc?session-id=4294967296 -> from -2147483648 to 2147483647
            aeron:ipc?term-id=1 -> give all of init-term-id
            aeron:ipc?init-term-id=2|term-id=1|term-offset=0 -> lies before
            aeron:ipc?init-term-id=1|term-id=1|term-offset=8 -> a multiple of 32
            aeron:ipc?init-term-id=1|term-id=1|term-offset=65568|term-length=64k -> above term-length
            aeron:ipc?endpoint=a:1 -> did you mean aeron:udp?
            aeron-spy:aeron:ipc -> is for UDP
            aeron:udp -> needs endpoint, control
            aeron:udp?endpoint=a -> host:port
            aeron:udp?endpoint=a:65536 -> a port up to 65535
            aeron:udp?endpoint=::1:9000 -> [IPv6]:port
            aeron:udp?endpoint=[1::2::3]:1 -> an IPv6 address
            aeron:udp?endpoint=10.0.0.256:1 -> an IPv4 address
            aeron:udp?endpoint=a:1&mtu=64 -> endpoint=a:1&mtu=64: expected
            aeron:udp?endpoint=a:1|interface=10.0.0.0/33 -> at most 32
            aeron:udp?endpoint=a:1|ttl=256 -> from 0 to 255
            aeron:udp?endpoint=a:1|fc=minimum -> max, min or tagged
            aeron:udp?endpoint=a:1|fc=min,g:2 -> is written g:/2
            aeron:udp?control-mode=Manual -> did you mean manual?
            aeron:udp?control-mode=dynamic -> needs control=host:port
            aeron:tcp -> 'udp'
            """)
    void refusesAndSuggestsTheMend(String text, String message) {
        assertThat(assertThrows(IllegalArgumentException.class, () -> ChannelUri.parse(text)))
                .hasMessageThat()
                .contains(message);
    }

    @Test
    void refusesWhatIsTooLongAndEchoesNoControlCharacter() {
        assertThat(assertThrows(
                        IllegalArgumentException.class, () -> ChannelUri.parse("aeron:ipc?alias=" + "x".repeat(4080))))
                .hasMessageThat()
                .contains("limit of 4095");
        assertThat(assertThrows(IllegalArgumentException.class, () -> ChannelUri.parse("aeron:ipc?alias=\033[2J")))
                .hasMessageThat()
                .doesNotContain("\033");
    }

    @Test
    void buildsTypedChannels() {
        // docs:start channel-uri
        ChannelUri channel = ChannelUri.udp()
                .endpoint("239.255.0.1", 40456)
                .networkInterface("10.0.0.0", 24)
                .minFlowControl(2)
                .build(); // aeron:udp?endpoint=239.255.0.1:40456|interface=10.0.0.0/24|fc=min,g:/2
        // docs:end channel-uri
        assertThat(channel.toString())
                .isEqualTo("aeron:udp?endpoint=239.255.0.1:40456|interface=10.0.0.0/24|fc=min,g:/2");
        assertThat(ChannelUri.udp()
                        .spy()
                        .control("::1", 9)
                        .controlMode(ChannelUri.ControlMode.DYNAMIC)
                        .taggedFlowControl(-7, 1)
                        .groupTag(-7)
                        .ttl(1)
                        .mtu(4096)
                        .sessionId(3)
                        .reliable(false)
                        .tether(false)
                        .sparse(true)
                        .linger(Duration.ofMillis(1))
                        .tags(1, 2)
                        .build())
                .isEqualTo(ChannelUri.parse("aeron-spy:aeron:udp?control-mode=dynamic|control=[::1]:9|fc=tagged,g:-7/1"
                        + "|gtag=-7|ttl=1|mtu=4096|session-id=3|reliable=false|tether=false|sparse=true"
                        + "|linger=1000000ns|tags=1,2"));
        assertThat(channel.toBuilder().maxFlowControl().build().parameters()).containsEntry("fc", "max");
    }

    @Test
    void computesAnInitialPositionAsAeronDoes() {
        long position = 5L * 65_536 + 96;
        String theirs = new ChannelUriStringBuilder()
                .media("ipc")
                .initialPosition(position, Integer.MAX_VALUE - 1, 65_536)
                .build();

        assertSameNumbers(
                theirs,
                ChannelUri.ipc()
                        .initialPosition(position, Integer.MAX_VALUE - 1, 65_536)
                        .build());
    }

    @Test
    void passesAnUnknownKeyOnlyWhenToldAndNeverThroughAValue() {
        ChannelUri named = ChannelUri.parse("aeron:ipc?future=1", "future");

        assertThat(ChannelUri.ipc().setUnchecked("future", "1").build()).isEqualTo(named);
        assertThat(named.toBuilder().mtu(64).build().toString()).isEqualTo("aeron:ipc?future=1|mtu=64");
        assertThrows(
                IllegalArgumentException.class,
                () -> ChannelUri.ipc().set("future", "1").build());
        assertThrows(IllegalArgumentException.class, () -> ChannelUri.ipc().set("alias", "a|mtu=64"));
    }

    private static void assertSameNumbers(String theirs, ChannelUri ours) {
        ChannelUriStringBuilder expected = new ChannelUriStringBuilder(theirs);
        assertThat(new ChannelUriStringBuilder(ours.toString()).build()).isEqualTo(expected.build());
    }

    private static void assertSameToAeron(String text, ChannelUri ours) {
        io.aeron.ChannelUri theirs = io.aeron.ChannelUri.parse(text);
        Map<String, String> parameters = new HashMap<>();
        theirs.forEachParameter(parameters::put);
        assertWithMessage(text).that(ours.parameters()).isEqualTo(parameters);
        assertWithMessage(text).that(ours.isUdp()).isEqualTo(theirs.isUdp());
        assertWithMessage(text).that(ours.isSpy()).isEqualTo(theirs.prefix().equals("aeron-spy"));
        assertWithMessage(text).that(ours.toBuilder().build().toString()).isEqualTo(text);
        // Aeron's builder reads each value by its type, and throws on one that it would not take.
        ChannelUriStringBuilder typed = new ChannelUriStringBuilder(theirs);
        if (parameters.containsKey("reliable")) {
            assertWithMessage(text).that(typed.reliable().toString()).isEqualTo(parameters.get("reliable"));
        }
        for (String key : List.of("mtu", "term-length", "so-rcvbuf")) {
            String size = parameters.getOrDefault(key, "0");
            assertWithMessage(text).that(ChannelValues.size(size)).isEqualTo(SystemUtil.parseSize(key, size));
        }
        String linger = parameters.getOrDefault("linger", "0");
        assertWithMessage(text).that(ChannelValues.nanos(linger)).isEqualTo(SystemUtil.parseDuration("linger", linger));
    }

    private static String randomChannel(Random random) {
        String start = List.of("aeron:ipc", "aeron:udp", "aeron:udp", "aeron-spy:aeron:udp")
                .get(random.nextInt(4));
        String query = random.ints(random.nextInt(5), 0, PARAMETERS.size())
                .mapToObj(PARAMETERS::get)
                .collect(Collectors.joining("|"));
        return query.isEmpty() ? start : start + "?" + query;
    }

    /** Inserts, replaces or deletes one character. */
    private static String changed(String text, Random random) {
        int at = random.nextInt(text.length() / 3, text.length());
        String noise = String.valueOf(NOISE.charAt(random.nextInt(NOISE.length())));
        int kind = random.nextInt(3);
        return text.substring(0, at) + (kind == 0 ? "" : noise) + text.substring(kind == 1 ? at : at + 1);
    }
}
