package dev.morsel.log;

import java.util.List;
import java.util.Optional;

/**
 * A log at one moment.
 *
 * @param formatVersion the version of the file's format
 * @param streamId the stream id in each frame
 * @param initialTermId the id of the term in which position 0 lies
 * @param termLength the length of each of the three terms
 * @param mtu the length of the longest frame
 * @param position the position up to which the log is claimed
 * @param durablePosition the position up to which it survives power loss
 * @param publishers the publishers, with any that died and were not yet swept away
 * @param subscribers the subscribers, with the named ones that are down
 * @param recovery what the last restart of the machine cost, if the log has been opened after one
 */
public record LogStatus(
        int formatVersion,
        int streamId,
        int initialTermId,
        int termLength,
        int mtu,
        long position,
        long durablePosition,
        List<PublisherStatus> publishers,
        List<SubscriberStatus> subscribers,
        Optional<Recovery> recovery) {
    /** Copies the lists. */
    public LogStatus {
        publishers = List.copyOf(publishers);
        subscribers = List.copyOf(subscribers);
    }

    /**
     * A publisher of a log.
     *
     * @param sessionId the session id in its frames
     * @param exclusive whether it is an exclusive publisher
     * @param pid its process
     * @param alive whether that process lives
     */
    public record PublisherStatus(int sessionId, boolean exclusive, long pid, boolean alive) {}

    /**
     * A subscriber of a log.
     *
     * @param name its name, which is empty if it has none
     * @param position the position up to which it has consumed
     * @param lag the bytes from there to the log's position
     * @param pid its process, or 0 if it is known to be down
     * @param alive whether it is open in a process that lives
     * @param movedByRecovery how far the last recovery moved it: forward over messages that it had consumed and the file
     *     no longer holds, or back (a negative number) to the durable position
     */
    public record SubscriberStatus(
            String name, long position, long lag, long pid, boolean alive, long movedByRecovery) {}

    /**
     * What was dropped when the log was first opened after its machine restarted.
     *
     * @param position the durable position, from which the log went on
     * @param droppedBytes how much the file showed beyond it; more may have been written that never reached the disk
     */
    public record Recovery(long position, long droppedBytes) {}
}
