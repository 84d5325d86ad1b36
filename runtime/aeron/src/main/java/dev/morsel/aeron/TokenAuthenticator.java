package dev.morsel.aeron;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.transport.AccessToken;
import dev.morsel.transport.Proof;
import io.aeron.security.Authenticator;
import io.aeron.security.CredentialsSupplier;
import io.aeron.security.SessionProxy;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Admits the sessions whose credentials are a good proof. It runs on the leader's consensus thread. */
final class TokenAuthenticator implements Authenticator {
    /** Aeron does not say when it gives up on a session that never connects. */
    private static final long FORGET_AFTER_MILLIS = TimeUnit.MINUTES.toMillis(5);

    private record Admission(long id, long timeMillis) {}

    private final AccessToken token;
    private final Map<Long, Admission> admissions = new HashMap<>();

    TokenAuthenticator(AccessToken token) {
        this.token = token;
    }

    /** Returns the client's side, which makes a new proof for each attempt. */
    static CredentialsSupplier credentials(AccessToken token, long id) {
        return new CredentialsSupplier() {
            @Override
            public byte[] encodedCredentials() {
                return token.prove(id).toByteArray();
            }

            @Override
            public byte[] onChallenge(byte[] challenge) {
                return encodedCredentials();
            }
        };
    }

    @Override
    public void onConnectRequest(long sessionId, byte[] credentials, long nowMillis) {
        admissions.values().removeIf(admission -> nowMillis - admission.timeMillis > FORGET_AFTER_MILLIS);
        admissions.remove(sessionId);
        Proof proof;
        try {
            proof = Proof.fromByteArray(credentials);
        } catch (IllegalArgumentException noProof) {
            return;
        }
        if (token.verify(proof) == AccessToken.Verdict.ACCEPTED) {
            admissions.put(sessionId, new Admission(proof.id(), nowMillis));
        }
    }

    @Override
    public void onConnectedSession(SessionProxy session, long nowMillis) {
        Admission admission = admissions.get(session.sessionId());
        if (admission == null) {
            session.reject();
        } else if (session.authenticate(Long.toUnsignedString(admission.id).getBytes(UTF_8))) {
            admissions.remove(session.sessionId());
        }
    }

    @Override
    public void onChallengeResponse(long sessionId, byte[] credentials, long nowMillis) {
        // This authenticator never challenges.
    }

    @Override
    public void onChallengedSession(SessionProxy session, long nowMillis) {
        session.reject();
    }
}
