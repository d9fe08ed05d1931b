/* For a file of native methods, which first defines JAVA_NAME to give the symbol of each. */
#ifndef FL_JNI_METHODS_H
#define FL_JNI_METHODS_H

#include "../for_java.h"

#include <jni.h>

#define METHOD(type, name) JNIEXPORT type JNICALL JAVA_NAME(name)
#define CALLER __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jobject self

#endif
