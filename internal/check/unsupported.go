package check

// unsupportedType reports the first use of a class as a type.
func (c *Checker) unsupportedType(t term, text string) {
	_, simple := splitLast(text)
	if c.refused[simple] != nil {
		return
	}
	advice, known := unsupportedClasses[simple]
	if !known {
		advice = c.hint(name{text: text, at: t.place()}, typeNames)
	}
	if advice == "" {
		advice = ": there are no objects, only primitives, String and arrays"
	}
	c.refused[simple] = t.place().Errorf("type %s is not supported%s", text, advice)
	c.report(c.refused[simple])
}

const (
	useConcatenation = ": join strings with +"
	useRead          = ": use System.in.read"
	useArray         = ": use an array"
	usePrimitive     = ": there is no boxing, so use the primitive type"
	usePrint         = ": use System.out"
)

// unsupportedClasses and missingMembers end the messages on what people often reach for.
var (
	unsupportedClasses = map[string]string{
		"StringBuilder": useConcatenation + ", or fill a char[]", "StringBuffer": useConcatenation + ", or fill a char[]",
		"Scanner": useRead, "BufferedReader": useRead, "InputStreamReader": useRead, "StringTokenizer": ": use String.split",
		"PrintWriter": usePrint, "PrintStream": usePrint, "BufferedWriter": usePrint,
		"List": useArray, "ArrayList": useArray, "Map": useArray, "HashMap": useArray, "Collections": useArray,
		"Boolean": usePrimitive, "Byte": usePrimitive, "Short": usePrimitive, "Character": usePrimitive,
		"Integer": usePrimitive, "Long": usePrimitive, "Float": usePrimitive, "Double": usePrimitive,
		"Random": ": use Math.random", "StrictMath": ": use Math", "Objects": "", "Thread": "", "BigInteger": "",
	}
	missingMembers = map[string]string{
		"printf": useConcatenation, "format": useConcatenation, "formatted": useConcatenation,
		"valueOf": usePrimitive, "asList": useArray, "stream": ": use a loop", "chars": ": use toCharArray",
	}
)
