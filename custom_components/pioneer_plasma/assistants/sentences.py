"""The sentences that Assist understands, in hassil's template language.

Every sentence names a display: as {unshared} if it would also fit a light, a fan or a
room of that name. {display}, {input}, {picture_mode} and {screen_size} stand for known
names only, {input_number} for 1 to 8, and {number} for 0 to 100.
{other} is any text, so it stands only beside a number, or a word such as "channel".
Those sentences must be taken, since Assist takes any number that it does not know for a
volume.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from .commands import Command


@dataclass(frozen=True, slots=True, kw_only=True)
class Language:
    """One language's sentences. Each <rule> in them is one of its `rules`."""

    rules: Mapping[str, str]
    sentences: Mapping[Command, tuple[str, ...]]
    # The polite words that may stand around any sentence, in place of the "...".
    polite: str
    # The numbers of the inputs, from 1.
    numbers: tuple[str, ...]
    # How people say the colon in 4:3, and the dot in channel 7.1.
    colon: str
    dots: tuple[str, ...]


_ENGLISH = Language(
    rules={
        "set": "(switch|change|set|turn|put)",
        "it": "[the|my] {display}",
        "on_it": "(on|of|for) [the|my] {display}",
        "input": "(input|source)",
        "channel": "(channel|ch|program|programme|station)",
        "mode": "[picture] mode",
        "size": "([screen|picture] size|aspect ratio)",
        "tune": "(switch|change|set|turn|put|go|tune|flip)",
        "up": "(turn up|increase|raise)",
        "down": "(turn down|decrease|lower|reduce)",
        "only_it": "[the|my] {unshared}",
        "setting": (
            "(brightness|contrast|picture|sharpness|color|colour|tint"
            "|bass|treble|balance|sleep timer)"
        ),
        "to_level": "to [a] (volume [level]|level) [of] {number}",
        "amount": "[up|down] [[to|by] {number}[%| percent]]",
    },
    sentences={
        Command.INPUT: (
            "<set> <it> [over|<input>] to [the|<input>] {input} [<input>]",
            "<set> [the] <input> <on_it> to [the] ({input}|{input_number}|{other})",
            "[<set>] <it> <input> [to] {input_number}",
            "put <it> on [the] {input}",
            "(<set> to|show|select|put|watch) [the] {input} <on_it>",
            "(switch|change) <it> [over] to {other} {number}",
            "(set|turn|put) <only_it> [over] to {other} {number}",
            "<set> <it> (to <input>|<input> to|to hdmi) {other}",
        ),
        Command.PICTURE_MODE: (
            "<set> <it> (to|in|into) [<mode>] {picture_mode} [<mode>]",
            "<set> (<it> <mode>|[the] <mode> <on_it>) to ({picture_mode}|{other})",
        ),
        Command.SCREEN_SIZE: (
            "<set> <it> to [<size>] {screen_size} [<size>|screen]",
            "<set> (<it> <size>|[the] <size> <on_it>) to ({screen_size}|{other})",
        ),
        Command.CHANNEL_UP: (
            "[turn the] channel up [on] <it>",
            "[(go|<set>) to] [the] next channel [on] <it>",
            "<up> ([the] channel <on_it>|<it> channel)",
            "(turn|go) <it> up (a|one) channel",
            "[<set>] <it> (channel up|[to the] next channel)",
        ),
        Command.CHANNEL_DOWN: (
            "[turn the] channel down [on] <it>",
            "[(go|<set>) to] [the] previous channel [on] <it>",
            "<down> ([the] channel <on_it>|<it> channel)",
            "(turn|go) <it> down (a|one) channel",
            "[<set>] <it> (channel down|[to the] previous channel)",
        ),
        Command.CHANNEL: (
            "[<tune>|turn on] <it> [over] [to|on] <channel> [to] [number] {other}",
            "[<tune> to|(put|turn) [on]|watch|show|select|play] "
            "<channel> {other} <on_it>",
            "((switch|change|tune) to|watch) {number} <on_it>",
            "(switch|change|tune) <it> [over] to {number}",
            "<set> [the] channel (<on_it> to {other}|to {other} <on_it>)",
        ),
        Command.PLAY: ("(play|resume|unpause|continue) [on] <it>",),
        Command.PAUSE: ("pause [on] <it>", "<it> pause"),
        Command.STOP: ("stop [on] <it>", "<it> stop"),
        Command.HEALTH: (
            "is <it> (all right|alright|ok|okay|fine|healthy)",
            "(is [there] (anything|something)|what is|what's) wrong with <it>",
            "is everything (all right|alright|ok|okay|fine) with <it>",
            "does <it> have (a|any) (fault|problem)[s]",
            "how is <it> [doing]",
        ),
        # Assist guesses at a volume only in English, so no other language has these.
        Command.VOLUME: (
            "(switch|change) <it> <to_level>",
            "(set|turn|put) <only_it> <to_level>",
        ),
        Command.OTHER_SETTING: (
            "[<set>|<up>|<down>] <only_it> <setting> <amount>",
            "(<set>|<up>|<down>) [the] <setting> (on|of|for) <only_it> <amount>",
            "(dim|brighten) <only_it> <amount>",
        ),
    },
    polite="[(can|could|would|will) you] [please] ... [please]",
    numbers=("one", "two", "three", "four", "five", "six", "seven", "eight"),
    colon="by",
    dots=("point", "dot", "dash"),
)
_GERMAN = Language(
    rules={
        "set": "(schalt[e]|stell[e]|wechsle|setz[e]|ändere) [bitte]",
        "it": "[den|die|das|der|dem] {display} [bitte]",
        "on_it": "(am|beim|vom|im|des|(auf|an|bei|von) [dem|der]) {display}",
        "input": "(eingang|quelle)",
        "mode": "(bildmodus|modus)",
        "size": "(bildformat|format|bildgröße)",
        "channel": "(kanal|sender|programm)",
        "end": "[um|ein|umschalten|schalten|stellen]",
    },
    sentences={
        Command.INPUT: (
            "[<set>] <it> [um] (auf|zu|zur|zum) [die|den|das|<input>] {input} <end>",
            "<set> [den|die] <input> <on_it> auf ({input}|{input_number}|{other})",
            "(<set> (auf|zu)|zeig[e]) [die|den|das] {input} <on_it>",
            "<set> <it> auf (<input>|hdmi) {other}",
            "(schalt[e]|wechsle) <it> [um] auf {other} {number} [um]",
        ),
        Command.PICTURE_MODE: (
            "[<set>] <it> auf [[den] <mode>] {picture_mode} <end>",
            "<set> [den] <mode> <on_it> auf ({picture_mode} <end>|{other})",
        ),
        Command.SCREEN_SIZE: (
            "[<set>] <it> auf [[das] <size>] {screen_size} <end>",
            "<set> [das|die] <size> <on_it> auf ({screen_size} <end>|{other})",
        ),
        Command.CHANNEL_UP: (
            "(nächste(r|s) <channel>|<channel> (hoch|weiter)) <on_it>",
            "[<set>] <it> [einen] <channel> (hoch|weiter)",
            "[<set>] <it> [auf den] nächste(r|s|n) <channel>",
        ),
        Command.CHANNEL_DOWN: (
            "(vorherige(r|s) <channel>|<channel> (runter|zurück)) <on_it>",
            "[<set>] <it> [einen] <channel> (runter|zurück)",
            "[<set>] <it> [auf den] vorherige(r|s|n) <channel>",
        ),
        Command.CHANNEL: (
            "[<set>] <it> [um] [auf] [den|das] <channel> {other} <end>",
            "<set> [den|das] <channel> <on_it> auf {other}",
            "[schalt[e]|wechsle] <it> [um] auf {number} [um]",
            "[<set> auf] <channel> {other} <on_it>",
        ),
        Command.PLAY: (
            "(spiel[e] <it> (ab|weiter)|setz[e] <it> fort)",
            "<it> (abspielen|fortsetzen)",
            "wiedergabe <on_it> [starten|fortsetzen]",
        ),
        Command.PAUSE: (
            "(pausiere <it>|<it> (pausieren|pause|anhalten)|pause <on_it>)",
        ),
        Command.STOP: ("(stopp[e] <it>|<it> (stoppen|stopp))",),
        Command.HEALTH: (
            "ist <it> (in ordnung|ok|okay)",
            "ist (mit|bei) <it> alles (in ordnung|ok|okay)",
            "ist alles (in ordnung|ok|okay) (mit|bei) <it>",
            "(wie geht es <it>|geht es <it> gut)",
        ),
    },
    polite="[bitte|kannst du [bitte]] ... [bitte]",
    numbers=("eins", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht"),
    colon="zu",
    dots=("punkt", "komma"),
)
_FRENCH = Language(
    rules={
        "set": "(met[s]|mettre|passe[r]|bascule[r]|change[r]|règle|régler)",
        "it": "[le |la |l']{display}",
        "on_it": "(du |(sur|de) [le |la |l']){display}",
        "to": "(sur|en|à|vers)",
        "input": "[l'|la ](entrée|source)",
        "mode": "[le] mode [d'image|image]",
        "size": "[le] format [d'image|de l'image]",
        "channel": "[la|le] (chaîne|chaine|canal)",
    },
    sentences={
        Command.INPUT: (
            "<set> <it> <to> [le |la |l'|<input> ]{input}",
            "<set> <input> <on_it> <to> ({input}|{input_number}|{other})",
            "(affiche[r]|met[s]) [le |la |l']{input} <on_it>",
            "<set> <it> <to> (<input>|hdmi) {other}",
        ),
        Command.PICTURE_MODE: (
            "<set> <it> <to> [<mode>] {picture_mode}",
            "<set> <mode> <on_it> <to> ({picture_mode}|{other})",
        ),
        Command.SCREEN_SIZE: (
            "<set> <it> (<to>|au) [<size>] {screen_size}",
            "<set> <size> <on_it> <to> ({screen_size}|{other})",
        ),
        Command.CHANNEL_UP: (
            "[<set> [<to>]] <channel> suivant[e] <on_it>",
            "<set> <it> <to> <channel> suivant[e]",
        ),
        Command.CHANNEL_DOWN: (
            "[<set> [<to>]] <channel> précédent[e] <on_it>",
            "<set> <it> <to> <channel> précédent[e]",
        ),
        Command.CHANNEL: (
            "<set> <it> <to> <channel> [numéro] {other}",
            "<set> <it> <to> la {number}",
            "<set> <channel> <on_it> <to> [la] {other}",
            "[<set> [<to>]] <channel> {other} <on_it>",
        ),
        Command.PLAY: (
            "[reprends|reprendre|lance[r]] [la] lecture <on_it>",
            "(reprends|reprendre) <it>",
        ),
        Command.PAUSE: (
            "(met[s]|mettre) (<it> (en|sur) pause|en pause <it>)",
            "pause (<it>|<on_it>)",
        ),
        # "Arrête la télé" means to turn it off.
        Command.STOP: ("(arrête[r]|stoppe[r]) la lecture <on_it>", "stop[pe] <it>"),
        Command.HEALTH: (
            "[est-ce que] <it> (va|fonctionne) bien",
            "<it> (va-t-il|va-t-elle) bien",
            "comment va <it>",
        ),
    },
    polite="[peux-tu|pourrais-tu] ... [s'il (te|vous) plaît]",
    numbers=("un", "deux", "trois", "quatre", "cinq", "six", "sept", "huit"),
    colon="sur",
    dots=("point", "virgule"),
)
_SPANISH = Language(
    rules={
        "set": "(cambia[r]|pon[er]|pasa[r]|ajusta[r])",
        "it": "[el|la] {display}",
        "on_it": "(del|(en|de) [el|la]) {display}",
        "to": "(a|al|en)",
        "input": "[la] (entrada|fuente)",
        "mode": "[el] modo [de imagen]",
        "size": "[el] formato [de imagen]",
    },
    sentences={
        Command.INPUT: (
            "<set> <it> <to> [el|la|<input>] {input}",
            "<set> <input> <on_it> <to> ({input}|{input_number}|{other})",
            "(muestra|pon|cambia (a|al)) [el|la] {input} <on_it>",
            "<set> <it> <to> (<input>|hdmi) {other}",
            "cambia[r] <it> <to> {other} {number}",
        ),
        Command.PICTURE_MODE: (
            "<set> <it> <to> [<mode>] {picture_mode}",
            "<set> <mode> <on_it> <to> ({picture_mode}|{other})",
        ),
        Command.SCREEN_SIZE: (
            "<set> <it> <to> [<size>] {screen_size}",
            "<set> <size> <on_it> <to> ({screen_size}|{other})",
        ),
        Command.CHANNEL_UP: (
            "[<set> [el|al]] (canal siguiente|siguiente canal) <on_it>",
            "<set> <it> al (canal siguiente|siguiente canal)",
            "sube [el|de] canal <on_it>",
        ),
        Command.CHANNEL_DOWN: (
            "([<set> [el|al]] canal anterior|baja [el|de] canal) <on_it>",
            "<set> <it> al canal anterior",
        ),
        Command.CHANNEL: (
            "<set> <it> <to> [el] canal [número] {other}",
            "[<set> [el|al]] canal {other} <on_it>",
            "<set> [el] canal <on_it> <to> {other}",
            "cambia[r] <it> <to> [la] {number}",
        ),
        Command.PLAY: ("(reproduce|reproducir|reanuda[r]) [en] <it>",),
        Command.PAUSE: ("pausa[r] [en] <it>", "pon[er] (<it> en pausa|en pausa <it>)"),
        Command.STOP: ("(para[r]|detén|detener) [la reproducción (en|de)] <it>",),
        Command.HEALTH: (
            "((está|funciona) bien|cómo está) <it>",
            "<it> (está|funciona) bien",
        ),
    },
    polite="[por favor|puedes] ... [por favor]",
    numbers=("uno", "dos", "tres", "cuatro", "cinco", "seis", "siete", "ocho"),
    colon="por",
    dots=("punto", "coma"),
)
LANGUAGES = {"en": _ENGLISH, "de": _GERMAN, "fr": _FRENCH, "es": _SPANISH}
