package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;
import static dev.morsel.testing.Inbox.bytes;
import static dev.morsel.testing.Inbox.take;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Multicast and packet loss. The scenarios run in a child JVM, with a driver for each party. */
final class NetworkTest {
    private static final String GROUP = "aeron:udp?endpoint=239.255.0.1:40456|interface=127.0.0.1";
    private static final TextEncoder ENCODER = new TextEncoder();

    @Test
    void multicastWaitsForTheSlowestOrLeavesItBehindAndTellsIt() throws Exception {
        assertThat(Namespace.run(Namespace.MULTICAST, NetworkTest.class, "flow", "true"))
                .contains("flow passed");
    }

    @Test
    void everyMessageArrivesOnceAndInOrderThoughPacketsAreLost() throws Exception {
        String setUp = Namespace.MULTICAST + " && " + Namespace.LOSE_5_PERCENT;

        String output = Namespace.run(setUp, NetworkTest.class, "loss", "tc -s qdisc show dev lo");

        assertThat(output).contains("loss passed");
        Matcher counts =
                Pattern.compile("(?s)clsact.*?(\\d+) pkt \\(dropped (\\d+)").matcher(output);
        assertThat(counts.find()).isTrue();
        assertThat(Double.parseDouble(counts.group(2)) / Double.parseDouble(counts.group(1)))
                .isWithin(0.035)
                .of(0.05);
    }

    public static void main(String[] arguments) throws IOException {
        Namespace.checkInside();
        try (AeronCarrier sender = TestCarriers.builder().embedded();
                AeronCarrier fast = TestCarriers.builder().embedded();
                AeronCarrier other = TestCarriers.builder().embedded()) {
            if (arguments[0].equals("flow")) {
                minWaitsForTheSlowest(sender, fast, other);
                maxLeavesTheSlowestBehind(sender, fast);
            } else {
                AeronSubscriber unicast = fast.subscriber("aeron:udp?endpoint=127.0.0.1:0", 1);
                deliverAll(sender.publisher(TestCarriers.channelTo(unicast), 1), List.of(unicast));
                deliverAll(
                        sender.publisher(GROUP + "|fc=min,g:/2,t:60s", 2),
                        List.of(fast.subscriber(GROUP, 2), other.subscriber(GROUP, 2)));
            }
        }
        System.out.println(arguments[0] + " passed");
    }

    private static void minWaitsForTheSlowest(AeronCarrier sender, AeronCarrier first, AeronCarrier second) {
        Subscriber fast = first.subscriber(GROUP, 1);
        Subscriber slow = second.subscriber(GROUP, 1);
        try (AeronCarrier impatient =
                TestCarriers.builder().sendTimeout(Duration.ofMillis(300)).connect(sender.directory())) {
            Publisher out = impatient.publisher(GROUP + "|fc=min,g:/2,t:60s", 1);
            await(() -> out.availableWindow() > 0 && fast.isConnected() && slow.isConnected());
            List<String> texts = texts(500, 1000);
            Inbox fastInbox = new Inbox();
            int[] sent = {0};

            SendException refusal = assertThrows(SendException.class, () -> {
                for (; sent[0] < texts.size(); sent[0]++) {
                    out.send(ENCODER, texts.get(sent[0]));
                    fast.poll(fastInbox, 100);
                }
            });
            await(() -> fast.poll(fastInbox, 100) == 0);

            assertThat(refusal.result()).isEqualTo(Publisher.BACK_PRESSURED);
            assertThat(out.position()).isLessThan(2L * TestCarriers.TERM);
            Inbox slowInbox = new Inbox();
            await(() -> {
                if (sent[0] < texts.size() && offer(out, texts.get(sent[0]))) {
                    sent[0]++;
                    return false;
                }
                fast.poll(fastInbox, 100);
                slow.poll(slowInbox, 100);
                return Math.min(fastInbox.entries().size(), slowInbox.entries().size()) == texts.size();
            });
            assertThat(fastInbox.texts()).isEqualTo(texts);
            assertThat(slowInbox.texts()).isEqualTo(texts);
        }
    }

    private static void maxLeavesTheSlowestBehind(AeronCarrier sender, AeronCarrier first) {
        try (AeronCarrier second = TestCarriers.builder()
                .driver(driver -> driver.imageLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(1)))
                .embedded()) {
            Subscriber fast = first.subscriber(GROUP, 2);
            Subscriber slow = second.subscriber(GROUP, 2);
            Publisher out = sender.publisher(GROUP + "|fc=max", 2);
            await(() -> fast.isConnected() && slow.isConnected());
            List<String> texts = texts(500, 1000);

            for (String text : texts) {
                out.send(ENCODER, text);
                assertThat(take(fast, 1).texts()).containsExactly(text);
            }

            Inbox inbox = new Inbox();
            MessageLossException loss =
                    assertThrows(MessageLossException.class, () -> await(() -> slow.poll(inbox, 100) < 0));
            int count = inbox.entries().size();
            assertThat(count).isLessThan(texts.size());
            assertThat(inbox.texts()).isEqualTo(texts.subList(0, count));
            assertThat(loss.fromPosition())
                    .isEqualTo(count == 0 ? 0 : inbox.entries().get(count - 1).position());
            assertThat(loss.toPosition()).isGreaterThan(loss.fromPosition());
            out.send(ENCODER, "rejoined");
            await(() -> slow.poll(inbox, 100) > 0 && inbox.texts().contains("rejoined"));
            out.close();
        }
    }

    private static void deliverAll(Publisher out, List<Subscriber> subscribers) {
        await(() -> subscribers.stream().allMatch(Subscriber::isConnected));
        List<String> texts = texts(600, 3000);
        List<Inbox> inboxes = subscribers.stream().map(unused -> new Inbox()).toList();
        int[] sent = {0};

        await(() -> {
            while (sent[0] < texts.size() && offer(out, texts.get(sent[0]))) {
                sent[0]++;
            }
            for (int i = 0; i < inboxes.size(); i++) {
                subscribers.get(i).poll(inboxes.get(i), 100);
            }
            return inboxes.stream().allMatch(inbox -> inbox.entries().size() >= texts.size());
        });

        inboxes.forEach(inbox -> assertThat(inbox.texts()).isEqualTo(texts));
    }

    private static boolean offer(Publisher out, String text) {
        return out.offer(bytes(text), 0, text.length()) > 0;
    }

    private static List<String> texts(int count, int longest) {
        Random random = new Random(1);
        return IntStream.range(0, count)
                .mapToObj(i -> i + "x".repeat(random.nextInt(longest / 2, longest)))
                .toList();
    }
}
