package io.fenceline.internal.base;

/** 128 bytes before the fields of a subclass, since the JVM lays out a superclass's fields first. */
@SuppressWarnings("unused")
public abstract class LeadingPadding {
    /** Fills the gap after the object header, where the JVM would otherwise put a subclass's field. */
    private int gap;

    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;

    protected LeadingPadding() {}
}
