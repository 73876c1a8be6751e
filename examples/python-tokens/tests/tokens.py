"""Prints each file of the standard library as three fields, each ended by NUL: path, text, tokens.

Python's own tests triple the time, and are left out unless WITH_PYTHON_TESTS is set. Files that
`tokenize` finds fault with are named on standard error.
"""
import io, os, pathlib, sys, sysconfig, tokenize

LEFT_OUT = {"site-packages", "dist-packages"}
if "WITH_PYTHON_TESTS" not in os.environ:
    LEFT_OUT |= {"test", "tests", "idle_test"}


def describe(token):
    kind = tokenize.tok_name[token.type]
    if kind == "ERRORTOKEN":
        raise SyntaxError(token)
    if kind == "ENDMARKER" or kind == "NL" and not token.string:
        return ""
    if kind == "INDENT" or not token.string:
        return f"{kind}\n"
    return f"{kind} {token.start[0]}:{token.start[1] + 1} {len(token.string)}\n"


root = pathlib.Path(sysconfig.get_path("stdlib"))
for path in sorted(root.rglob("*.py")):
    if LEFT_OUT.isdisjoint(path.relative_to(root).parts):
        try:
            data = path.read_bytes()
            text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
            tokens = "".join(map(describe, tokenize.generate_tokens(io.StringIO(text).readline)))
        except (SyntaxError, UnicodeError, tokenize.TokenError):
            print(f"left out: {path}", file=sys.stderr)
        else:
            sys.stdout.buffer.write(f"{path}\0{text}\0{tokens}\0".encode())
