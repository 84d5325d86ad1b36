package dev.morsel.aeron;

import com.sun.management.ThreadMXBean;
import dev.morsel.bytes.Bytes;
import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import dev.morsel.transport.Header;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.Cluster;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps the notes that it is sent, and does what a few special messages say. */
class NotesService implements ClusterService {
    /** The replicated state. */
    final List<String> notes = new CopyOnWriteArrayList<>();
    /** What else this node saw. */
    final List<String> events = new CopyOnWriteArrayList<>();

    /** What the service's thread had allocated at the last one-byte message. */
    volatile long allocated;

    /** The roles that this node took. */
    final List<Cluster.Role> roles = new CopyOnWriteArrayList<>();

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final TextEncoder encoder = new TextEncoder();
    private ServiceContext cluster;

    @Override
    public void onStart(ServiceContext cluster) {
        this.cluster = cluster;
    }

    @Override
    public void onLoadSnapshot(SnapshotReader snapshot) {
        snapshot.readAll((buffer, offset, length, header) -> notes.add(Inbox.text(buffer, offset, length)));
        events.add("loaded " + notes.size());
    }

    @Override
    public void onTakeSnapshot(SnapshotWriter snapshot) {
        notes.forEach(note -> snapshot.send(encoder, note));
        events.add("saved " + notes.size());
    }

    @Override
    public void onMessage(ClusterSession session, Bytes buffer, int offset, int length, Header header) {
        if (length == 1) {
            allocated = threads.getCurrentThreadAllocatedBytes();
            session.send(buffer, offset, length);
            return;
        }
        String text = Inbox.text(buffer, offset, length);
        switch (text) {
            case "timers" -> {
                cluster.scheduleTimer(1, cluster.timeMillis() + 3_600_000);
                cluster.scheduleTimer(2, cluster.timeMillis() + 3_600_000);
                cluster.cancelTimer(2);
                cluster.scheduleTimer(1, cluster.timeMillis() + 10);
            }
            case "own" -> cluster.send(encoder, "from the service");
            case "close" -> session.close();
            case "long" -> session.send(encoder, "x".repeat(TestCarriers.TERM / 8));
            case "where" ->
                session.send(
                        encoder,
                        String.format(
                                "stream %d, member %d, %s, position %d",
                                session.aeronSession().responseStreamId(),
                                cluster.memberId(),
                                cluster.role(),
                                cluster.position()));
            case "flood" -> {
                for (int i = 0; i < 1000; i++) {
                    session.send(encoder, "x".repeat(1000));
                }
            }
            default -> {
                notes.add(text);
                session.send(encoder, session.principal() + " " + text);
            }
        }
    }

    @Override
    public void onOwnMessage(Bytes buffer, int offset, int length, Header header) {
        notes.add(Inbox.text(buffer, offset, length));
    }

    @Override
    public void onTimer(long timerId) {
        notes.add("timer " + timerId);
        cluster.sessions().forEach(session -> session.send(encoder, "timer " + timerId));
    }

    @Override
    public void onSessionOpen(ClusterSession session) {
        events.add("open " + session.principal());
    }

    @Override
    public void onSessionClose(ClusterSession session, CloseReason reason) {
        session.send(encoder, "too late");
        events.add("close " + session.principal() + " " + reason);
    }

    @Override
    public void onNewLeader(long leadershipTermId, int leaderId) {
        events.add("leader " + leaderId);
    }

    @Override
    public void onRoleChange(Cluster.Role role) {
        roles.add(role);
    }

    @Override
    public void onTerminate() {
        events.add("terminated");
    }
}
