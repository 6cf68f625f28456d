package check

import (
	"slices"
	"strings"
)

// withheld lists, by class, the static members of Java 17 that the library lacks. A method ends in "()".
//
// In Java, an import with a star supplies these names. If one were let mean something of the program's
// own, the program would differ from Java's, and would change when the library gained the member.
var withheld = map[string]string{
	"Arrays":  "asList() compareUnsigned() parallelPrefix() parallelSetAll() parallelSort() setAll() spliterator() stream()",
	"Boolean": "FALSE TRUE TYPE getBoolean() valueOf()",
	"Byte":    "TYPE decode() valueOf()",
	"Character": `TYPE codePointAt() codePointBefore() codePointCount() codePointOf() getDirectionality() getName()
		isIdentifierIgnorable() isIdeographic() isJavaLetter() isJavaLetterOrDigit() isMirrored() isSpace()
		isUnicodeIdentifierPart() isUnicodeIdentifierStart() offsetByCodePoints() toTitleCase() valueOf()
		DIRECTIONALITY_ARABIC_NUMBER DIRECTIONALITY_BOUNDARY_NEUTRAL DIRECTIONALITY_COMMON_NUMBER_SEPARATOR
		DIRECTIONALITY_EUROPEAN_NUMBER DIRECTIONALITY_EUROPEAN_NUMBER_SEPARATOR DIRECTIONALITY_EUROPEAN_NUMBER_TERMINATOR
		DIRECTIONALITY_FIRST_STRONG_ISOLATE DIRECTIONALITY_LEFT_TO_RIGHT DIRECTIONALITY_LEFT_TO_RIGHT_EMBEDDING
		DIRECTIONALITY_LEFT_TO_RIGHT_ISOLATE DIRECTIONALITY_LEFT_TO_RIGHT_OVERRIDE DIRECTIONALITY_NONSPACING_MARK
		DIRECTIONALITY_OTHER_NEUTRALS DIRECTIONALITY_PARAGRAPH_SEPARATOR DIRECTIONALITY_POP_DIRECTIONAL_FORMAT
		DIRECTIONALITY_POP_DIRECTIONAL_ISOLATE DIRECTIONALITY_RIGHT_TO_LEFT DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
		DIRECTIONALITY_RIGHT_TO_LEFT_EMBEDDING DIRECTIONALITY_RIGHT_TO_LEFT_ISOLATE DIRECTIONALITY_RIGHT_TO_LEFT_OVERRIDE
		DIRECTIONALITY_SEGMENT_SEPARATOR DIRECTIONALITY_UNDEFINED DIRECTIONALITY_WHITESPACE`,
	"Double":  "TYPE valueOf()",
	"Float":   "TYPE valueOf()",
	"Integer": "TYPE decode() getInteger() valueOf()",
	"Long":    "TYPE decode() getLong() valueOf()",
	"Math":    "fma()",
	"Short":   "TYPE decode() valueOf()",
	"String":  "CASE_INSENSITIVE_ORDER format()",
	"System": `clearProperty() console() getLogger() getProperties() getProperty() getSecurityManager() getenv() identityHashCode()
		inheritedChannel() load() loadLibrary() mapLibraryName() runFinalization() setErr() setIn() setOut() setProperties()
		setProperty() setSecurityManager()`,
}

// withholds reports whether Java's class has a static member that this one lacks.
func (cl *class) withholds(member string) bool {
	return cl.Library && strings.Contains(withheld[cl.Name], member) && slices.Contains(strings.Fields(withheld[cl.Name]), member)
}

// refuseWithheld reports a simple name that an import would supply in Java, but cannot here.
func (c *Checker) refuseWithheld(owner *class, kind string, n name) {
	c.errorf(n.at, "%s %s.%s is imported by %[2]s.*, but is not supported; qualify the name if another is meant", kind, owner.Name, n.text)
}
