package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import dev.morsel.processor.codec.Everything.Box;
import dev.morsel.processor.codec.Everything.Branch;
import dev.morsel.processor.codec.Everything.Collected;
import dev.morsel.processor.codec.Everything.Colour;
import dev.morsel.processor.codec.Everything.Flag;
import dev.morsel.processor.codec.Everything.Grown;
import dev.morsel.processor.codec.Everything.Leaf;
import dev.morsel.processor.codec.Everything.Numbers;
import dev.morsel.processor.codec.Everything.Optionals;
import dev.morsel.processor.codec.Everything.Tree;
import dev.morsel.processor.codec.Everything.Twig;
import dev.morsel.processor.codec.Trading.Fill;
import dev.morsel.processor.codec.Trading.Order;
import dev.morsel.processor.codec.Trading.Price;
import dev.morsel.processor.codec.Trading.Side;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded random values, which favour the ends of their ranges. */
final class Draw {
    private static final List<String> LETTERS = List.of("é", "€", "😀", " ", "a", "Z", "7");

    private final SplittableRandom random;

    Draw(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns a number from {@code min} to {@code max}, both included. */
    long between(long min, long max) {
        return switch (random.nextInt(8)) {
            case 0 -> min;
            case 1 -> max;
            default -> random.nextLong(min, max);
        };
    }

    int upTo(int max) {
        return (int) between(0, max);
    }

    /** Returns any {@code int} but SBE's null. */
    int anInt() {
        return (int) between(-Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    long aLong() {
        return between(-Long.MAX_VALUE, Long.MAX_VALUE);
    }

    float aFloat() {
        return (float) random.nextGaussian();
    }

    boolean coin() {
        return random.nextBoolean();
    }

    <E> E oneOf(E[] values) {
        return values[random.nextInt(values.length)];
    }

    <E> Set<E> someOf(E[] values) {
        return Stream.of(values).filter(unused -> coin()).collect(Collectors.toSet());
    }

    <T> Optional<T> maybe(Supplier<T> value) {
        return coin() ? Optional.of(value.get()) : Optional.empty();
    }

    OptionalInt maybeInt() {
        return coin() ? OptionalInt.of(anInt()) : OptionalInt.empty();
    }

    <T> List<T> list(Supplier<T> element) {
        return Stream.generate(element).limit(upTo(3)).toList();
    }

    byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    String ascii(int minLength, int maxLength) {
        return random.ints(between(minLength, maxLength), '!', '~')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    String text(int maxBytes) {
        if (coin()) {
            return ascii(0, maxBytes);
        }
        StringBuilder text = new StringBuilder();
        for (int left = upTo(maxBytes); ; ) {
            String letter = LETTERS.get(random.nextInt(LETTERS.size()));
            left -= letter.getBytes(UTF_8).length;
            if (left < 0) {
                return text.toString();
            }
            text.append(letter);
        }
    }

    Price price() {
        return new Price(aLong(), (byte) between(-128, 127));
    }

    Trading trading() {
        return upTo(4) == 1 ? new Trading.Cancel(aLong()) : order();
    }

    Order order() {
        return new Order(
                aLong(),
                text(8),
                oneOf(Side.values()),
                between(0, 0xFFFFFFFFL),
                price(),
                list(this::fill),
                text(40),
                coin() ? OptionalLong.of(aLong()) : OptionalLong.empty());
    }

    Network packet() {
        return new Network.Packet(
                upTo(0xFFFF),
                between(0, 0xFFFFFFFFL),
                aFloat(),
                new float[] {aFloat(), aFloat()},
                price(),
                box(),
                text(8),
                maybeInt(),
                list(this::fill),
                list(this::branch),
                text(30),
                bytes(upTo(40)));
    }

    Everything everything() {
        return switch (random.nextInt(11) / 2) {
            case 0 -> numbers();
            case 1 -> optionals();
            case 2 -> collected();
            case 3 -> tree();
            case 4 ->
                new Grown(
                        anInt(),
                        anInt(),
                        oneOf(Side.values()),
                        text(4),
                        someOf(Flag.values()),
                        date(),
                        (double) aFloat(),
                        list(this::leaf),
                        text(9));
            default -> new Everything.Nothing();
        };
    }

    Numbers numbers() {
        return new Numbers(
                coin(),
                (char) upTo(255),
                (byte) between(-128, 127),
                (short) between(-32768, 32767),
                anInt(),
                aLong(),
                aFloat(),
                random.nextGaussian(),
                (short) upTo(255),
                upTo(0xFFFF),
                between(0, 0xFFFFFFFFL),
                aLong(),
                between(-128, 127),
                (char) upTo(0xFFFF),
                time(),
                date(),
                LocalDate.ofEpochDay(upTo(0xFFFF)),
                -3,
                Side.SELL,
                "New York",
                true,
                0.5);
    }

    Optionals optionals() {
        return new Optionals(
                maybeInt(),
                coin() ? OptionalLong.of(aLong() | 1) : OptionalLong.empty(),
                coin() ? OptionalDouble.of(aFloat()) : OptionalDouble.empty(),
                maybe(this::aFloat).orElse(null),
                maybe(this::coin).orElse(null),
                maybe(() -> (char) between(1, 255)).orElse(null),
                maybe(() -> upTo(254)).orElse(null),
                maybe(() -> oneOf(Side.values())),
                maybe(() -> oneOf(Colour.values())),
                maybe(this::time),
                maybe(() -> ascii(1, 5)),
                maybe(this::price),
                maybe(this::box),
                maybe(() -> new long[] {aLong(), Long.MIN_VALUE}).orElse(null),
                maybe(() -> someOf(Flag.values())).filter(set -> !set.isEmpty()),
                maybe(() -> list(this::anInt)).filter(list -> !list.isEmpty()),
                maybe(() -> "x" + text(20)),
                maybe(() -> bytes(1 + upTo(20))).orElse(null));
    }

    Collected collected() {
        return new Collected(
                someOf(Flag.values()),
                someOf(Side.values()),
                oneOf(Colour.values()),
                new int[] {upTo(0xFFFF), upTo(0xFFFF), upTo(0xFFFF)},
                new double[] {aFloat(), aFloat()},
                bytes(4),
                text(3),
                text(150),
                box(),
                list(this::aLong),
                random.ints(upTo(5), 0, 256).toArray(),
                list(() -> oneOf(Side.values())),
                list(() -> text(20)),
                list(() -> text(4)),
                list(this::date),
                list(this::price));
    }

    Tree tree() {
        return new Tree(
                text(60), list(this::branch), bytes(upTo(40)), anInt(), list(this::leaf), Slice.of(bytes(upTo(20))));
    }

    private Branch branch() {
        return new Branch(text(12), list(() -> new Twig(list(this::leaf), bytes(upTo(3)))), oneOf(Colour.values()));
    }

    private Leaf leaf() {
        return new Leaf(anInt());
    }

    private Fill fill() {
        return new Fill(price(), anInt());
    }

    private Box box() {
        return new Box(
                (short) upTo(32767),
                price(),
                oneOf(Colour.values()),
                someOf(Flag.values()),
                maybeInt(),
                text(2),
                Colour.RED,
                (byte) 9);
    }

    private Instant time() {
        return Instant.ofEpochSecond(0, aLong());
    }

    private LocalDate date() {
        return LocalDate.ofEpochDay(anInt());
    }
}
