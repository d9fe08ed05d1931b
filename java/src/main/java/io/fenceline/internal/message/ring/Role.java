package io.fenceline.internal.message.ring;

/** The two ends of a message queue. */
public enum Role {
    SENDER(0),
    RECEIVER(1);

    /** Its number in the file's layout. */
    public final int number;

    Role(int number) {
        this.number = number;
    }

    public Role peer() {
        return this == SENDER ? RECEIVER : SENDER;
    }

    @Override
    public String toString() {
        return this == SENDER ? "sender" : "receiver";
    }
}
