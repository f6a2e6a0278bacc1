/** Reads Protobuf of any schema into trees. The schema comes from a registry or from a descriptor set. */
@NullMarked
package io.lensq.follow.decode.protobuf;

import org.jspecify.annotations.NullMarked;
