package dev.morsel.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongSupplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A shared secret, which one side proves it knows without sending it. A {@link Proof} is an HMAC-SHA256 over {@code
 * timestamp:nonce1-nonce2:id}, in unsigned decimal, and may also cover a public key or the arguments of a command.
 *
 * <p>To rotate a secret, hold both for a while: a proof has one signature for each token, and is accepted when any of
 * them matches any token of the verifier.
 *
 * <p>An instance remembers the proofs it has accepted until they go stale, so share one among all the connections of a
 * server. It is thread-safe.
 */
public final class AccessToken {
    static final int MAX_TOKENS = 16;
    private static final int MAX_TOKEN_LENGTH = 32_868;
    private static final String ALGORITHM = "HmacSHA256";

    /** What a verifier makes of a proof. */
    public enum Verdict {
        /** It is signed with a token of ours, fresh, and seen for the first time. */
        ACCEPTED,
        /** It is signed with another token, or for another id, key or command. */
        WRONG_TOKEN,
        /** Its time is too far from ours, in either direction. */
        STALE,
        /** It was accepted before. */
        REPLAYED
    }

    private final List<SecretKeySpec> tokens;
    private final InstantSource clock;
    private final LongSupplier nonces;
    private final ReplayGuard guard;

    private AccessToken(Builder builder) {
        tokens = List.copyOf(builder.tokens);
        clock = builder.clock;
        nonces = builder.nonces;
        guard = new ReplayGuard(builder.maxAge.toSeconds());
    }

    /** Returns an instance that holds the given tokens, in UTF-8, with the defaults of {@link Builder}. */
    public static AccessToken of(String... tokens) {
        Builder builder = builder();
        for (String token : tokens) {
            builder.token(token);
        }
        return builder.build();
    }

    /** Returns a builder, for binary tokens or another clock, source of nonces or maximum age. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a proof that {@code id} knows the tokens. */
    public Proof prove(long id) {
        return sign(id, "");
    }

    /** Returns a proof that also covers a public key and its type. An empty key counts as none. */
    public Proof prove(long id, int keyType, byte[] publicKey) {
        return sign(id, keySuffix(keyType, publicKey));
    }

    /**
     * Returns a proof that also covers a command. Its arguments are joined with nothing between, so the proof does not
     * fix where one ends and the next begins.
     */
    public Proof prove(long id, List<String> arguments) {
        return sign(id, commandSuffix(arguments));
    }

    /** Checks a proof from {@link #prove(long)}. */
    public Verdict verify(Proof proof) {
        return check(proof, "");
    }

    /** Checks a proof from {@link #prove(long, int, byte[])}. */
    public Verdict verify(Proof proof, int keyType, byte[] publicKey) {
        return check(proof, keySuffix(keyType, publicKey));
    }

    /** Checks a proof from {@link #prove(long, List)}. */
    public Verdict verify(Proof proof, List<String> arguments) {
        return check(proof, commandSuffix(arguments));
    }

    private Proof sign(long id, String suffix) {
        long timestamp = clock.instant().getEpochSecond();
        long nonce1 = nonces.getAsLong();
        long nonce2 = nonces.getAsLong();
        return new Proof(timestamp, nonce1, nonce2, id, signatures(prefix(timestamp, nonce1, nonce2, id) + suffix));
    }

    private Verdict check(Proof proof, String suffix) {
        List<byte[]> offered = proof.signatures();
        // Every pair is compared in full, so the time taken tells neither which token matched nor how nearly.
        boolean matches = false;
        for (byte[] expected :
                signatures(prefix(proof.timestamp(), proof.nonce1(), proof.nonce2(), proof.id()) + suffix)) {
            for (byte[] signature : offered) {
                matches |= MessageDigest.isEqual(expected, signature);
            }
        }
        return matches ? guard.admit(proof, clock.instant().getEpochSecond()) : Verdict.WRONG_TOKEN;
    }

    private List<byte[]> signatures(String text) {
        List<byte[]> signatures = new ArrayList<>();
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            for (SecretKeySpec token : tokens) {
                mac.init(token);
                signatures.add(mac.doFinal(text.getBytes(UTF_8)));
            }
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM cannot compute " + ALGORITHM, e);
        }
        return signatures;
    }

    private static String prefix(long timestamp, long nonce1, long nonce2, long id) {
        return Long.toUnsignedString(timestamp)
                + ':'
                + Long.toUnsignedString(nonce1)
                + '-'
                + Long.toUnsignedString(nonce2)
                + ':'
                + Long.toUnsignedString(id);
    }

    private static String keySuffix(int keyType, byte[] publicKey) {
        return publicKey.length == 0 ? "" : ':' + Integer.toUnsignedString(keyType) + ':' + sha256Hex(publicKey);
    }

    private static String commandSuffix(List<String> arguments) {
        return ':' + sha256Hex(String.join("", arguments).getBytes(UTF_8));
    }

    private static String sha256Hex(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM cannot compute SHA-256", e);
        }
    }

    /** Collects from 1 to 16 tokens, and the settings. */
    public static final class Builder {
        private final List<SecretKeySpec> tokens = new ArrayList<>();
        private InstantSource clock = InstantSource.system();
        private LongSupplier nonces = new SecureRandom()::nextLong;
        private Duration maxAge = Duration.ofMinutes(5);

        private Builder() {}

        /** Adds a token in UTF-8. */
        public Builder token(String token) {
            return token(token.getBytes(UTF_8));
        }

        /** Adds a token, of which the first 32,868 bytes count. */
        public Builder token(byte[] token) {
            if (token.length == 0) {
                throw new IllegalArgumentException("token " + (tokens.size() + 1) + " is empty");
            }
            tokens.add(new SecretKeySpec(token, 0, Math.min(token.length, MAX_TOKEN_LENGTH), ALGORITHM));
            return this;
        }

        /** Sets the clock; by default the system's. */
        public Builder clock(InstantSource clock) {
            this.clock = clock;
            return this;
        }

        /** Sets the source of nonces, which is asked twice for each proof; by default a {@link SecureRandom}. */
        public Builder nonces(LongSupplier nonces) {
            this.nonces = nonces;
            return this;
        }

        /** Sets how far a proof's time may be from the clock, in whole seconds; by default 5 minutes. */
        public Builder maxAge(Duration maxAge) {
            if (maxAge.toSeconds() < 1 || maxAge.toDays() > 365) {
                throw new IllegalArgumentException("the maximum age " + maxAge + " is not from a second to a year");
            }
            this.maxAge = maxAge;
            return this;
        }

        /** Returns a new instance, which has seen no proof. */
        public AccessToken build() {
            if (tokens.isEmpty() || tokens.size() > MAX_TOKENS) {
                throw new IllegalArgumentException("give from 1 to " + MAX_TOKENS + " tokens, not " + tokens.size());
            }
            return new AccessToken(this);
        }
    }
}
