// SPDX-License-Identifier: GPL-2.0
/* Which characters look like others, and which are another with an accent. */

#include <linux/kernel.h>

#include "tables.h"

#define PAIRS(from, to)			{ from, to, sizeof(from) / sizeof(__WCHAR_TYPE__) - 1 }
#define ACCENT(from, to, accent)	{ PAIRS(from, to), accent }
#define RANGE(first, last, to)		{ first, last, to, sizeof(to) / sizeof(__WCHAR_TYPE__) - 1 }

#define CAPITALS	L"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL		L"abcdefghijklmnopqrstuvwxyz"
#define STYLED_GREEK	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ▼" \
			L"αβγδεζηθικλμνξοπρςστυφχψωdεθκφρπ"

/* Polytonic Greek keeps only the acute and the diaeresis, here and below. */
static const struct mo_alias_range mo_alias_ranges_entries[] = {
	RANGE(0x00a0, 0x00a0, L" "), /* no-break space */
	RANGE(0x00ad, 0x00ad, L"-"), /* soft hyphen */
	RANGE(0x1f00, 0x1f0f, L"ααααάάααΑΑΑΑΆΆΑΑ"), /* polytonic Greek */
	RANGE(0x1f10, 0x1f1d, L"εεεεέέεεΕΕΕΕΈΈ"),
	RANGE(0x1f20, 0x1f2f, L"ηηηηήήηηΗΗΗΗΉΉΗΗ"),
	RANGE(0x1f30, 0x1f3f, L"ιιιιίίιιΙΙΙΙΊΊΙΙ"),
	RANGE(0x1f40, 0x1f4d, L"οοοοόόοοΟΟΟΟΌΌ"),
	RANGE(0x1f50, 0x1f5f, L"υυυυύύυυΥΥΥΥΎΎΥΥ"),
	RANGE(0x1f60, 0x1f6f, L"ωωωωώώωωΩΩΩΩΏΏΩΩ"),
	RANGE(0x1f70, 0x1f7d, L"αάεέηήιίοόυύωώ"),
	RANGE(0x1f80, 0x1f8f, L"ααααάάααΑΑΑΑΆΆΑΑ"),
	RANGE(0x1f90, 0x1f9f, L"ηηηηήήηηΗΗΗΗΉΉΗΗ"),
	RANGE(0x1fa0, 0x1faf, L"ωωωωώώωωΩΩΩΩΏΏΩΩ"),
	RANGE(0x2000, 0x200a, L" "), /* spaces */
	RANGE(0x2010, 0x2015, L"-"), /* dashes */
	RANGE(0x202f, 0x202f, L" "), /* narrow no-break space */
	RANGE(0x205f, 0x205f, L" "), /* medium mathematical space */
	RANGE(0x2074, 0x207e, L"456789+-=()"), /* superscripts */
	RANGE(0x2080, 0x208e, L"0123456789+-=()"), /* subscripts */
	RANGE(0x2460, 0x2468, L"123456789"), /* ① */
	RANGE(0x2474, 0x247c, L"123456789"), /* ⑴ */
	RANGE(0x2488, 0x2490, L"123456789"), /* ⒈ */
	RANGE(0x249c, 0x24b5, SMALL), /* ⒜ */
	RANGE(0x24b6, 0x24e9, CAPITALS SMALL), /* Ⓐ */
	RANGE(0x24f5, 0x24fd, L"123456789"), /* ⓵ */
	RANGE(0x2776, 0x277e, L"123456789"), /* ❶ */
	RANGE(0x2780, 0x2788, L"123456789"), /* ➀ */
	RANGE(0x278a, 0x2792, L"123456789"), /* ➊ */
	RANGE(0x3000, 0x3000, L" "), /* ideographic space */
	RANGE(0x32d0, 0x32de, L"アイウエオカキクケコサシスセソ"), /* ㋐ */
	RANGE(0x32df, 0x32ed, L"タチツテトナニヌネノハヒフヘホ"),
	RANGE(0x32ee, 0x32fe, L"マミムメモヤユヨラリルレロワヰヱヲ"),
	RANGE(0xfb29, 0xfb29, L"+"), /* Hebrew plus sign */
	RANGE(0x10783, 0x10785, L"æʙɓ"), /* raised letters */
	RANGE(0x1078c, 0x1078c, L"ɗ"),
	RANGE(0x10792, 0x10792, L"ɢ"),
	RANGE(0x10795, 0x10796, L"ħʜ"),
	RANGE(0x107a2, 0x107a2, L"ø"),
	RANGE(0x107a5, 0x107a5, L"q"),
	RANGE(0x107aa, 0x107aa, L"ʀ"),
	RANGE(0x107b2, 0x107b2, L"ʏ"),
	RANGE(0x1d11e, 0x1d11e, L"♪"), /* 𝄞 */
	RANGE(0x1d15d, 0x1d164, L"♪"), /* notes */
	RANGE(0x1d400, 0x1d6a3, CAPITALS SMALL), /* bold, italic and other styles */
	RANGE(0x1d6a4, 0x1d6a5, L"ıȷ"),
	RANGE(0x1d6a8, 0x1d7c9, STYLED_GREEK),
	RANGE(0x1d7ce, 0x1d7ff, L"0123456789"),
	RANGE(0x1f110, 0x1f129, CAPITALS), /* 🄐 */
	RANGE(0x1f12b, 0x1f12c, L"CR"),
	RANGE(0x1f130, 0x1f149, CAPITALS), /* 🄰 */
	RANGE(0x1f150, 0x1f169, CAPITALS), /* 🅐 */
	RANGE(0x1f170, 0x1f189, CAPITALS), /* 🅰 */
	RANGE(0x1f202, 0x1f202, L"サ"),
	RANGE(0x1f213, 0x1f213, L"デ"),
	RANGE(0x1f311, 0x1f319, L"○☽☽●●●☾☾☾"), /* phases of the moon */
	RANGE(0x1f31e, 0x1f321, L"☀★★T"), /* sun, stars, thermometer */
	RANGE(0x1f323, 0x1f32c, L"☀⛅⛅⛆⛆❄⚡≈≡≈"), /* weather */
	RANGE(0x1f3b5, 0x1f3b6, L"♪♬"), /* 🎵🎶 */
	RANGE(0x1f3bc, 0x1f3bc, L"♪"), /* 🎼 */
	RANGE(0x1f493, 0x1f49c, L"♥"), /* hearts */
	RANGE(0x1f4a7, 0x1f4a8, L"⛆≈"), /* drop, gust */
	RANGE(0x1f4b2, 0x1f4b2, L"$"),
	RANGE(0x1fbf0, 0x1fbf9, L"0123456789"), /* seven segments */
};

const struct mo_table mo_alias_ranges = MO_TABLE(mo_alias_ranges);

/*
 * Each character is shown as the one below it. These are twins, such as the
 * Cyrillic and the Latin A; Unicode's compatibility mappings; and rare letters
 * and signs, with the everyday one that is most like them.
 */
static const struct mo_pairs mo_aliases_entries[] = {
	PAIRS(L"ĐĸƉƎƑƟǄǅǆǇǈǉǊǋǌǝǱǲǳǺǻȷɑɛɡɢɪɴɵʀʏʙʜʟʰʲʳʷʸʹ",
	      L"ÐκÐƏFΘDDdLLlNNnəDDdÅåjaεgGINөRYBHLhjrwy'"),
	PAIRS(L"ʺʻʼ˂˃ˆˈˊˋ˜ˠˡˢˣ",
	      L"\"‘'<>^'´`~ɣlsx"),
	PAIRS(L"ʹ͵;΄΅Ά·ΈΊΌΎΑΒΕΖΗΙΚΜΝΟΡΤΥΧΪΫίΰμνορυϊϋόύϐϑ",
	      L"',;´¨Á·ÉÍÓÝABEZHIKMNOPTYXÏŸíǘµvopuïüóúβθ"),
	PAIRS(L"ϒϓϔϕϖϰϱϲϳϴϵϹ",
	      L"YÝŸφπκρcjΘεC"),
	PAIRS(L"ЀЁЅІЇЈЌАВГЕКМНОПРСТФХЬаекорсухѐёѕіїјћѠѡѤ",
	      L"ÈËSIÏJḰABΓEKMHOΠPCTΦXbaeκopcyxèësiïjħWwЄ"),
	PAIRS(L"ѥѦѧѨѩѪѫѬѭѮѯѰѱѲѳѴѵѶѷѸѹѺѻѼѽѾѿҀҁҌҍҜҝҦҧҪҫҮҸҹ",
	      L"єЯяЯяУуЮюΞξΨψΘөVvѴѵУуОоWwWwСсѢѣКкԤԥÇçYЧч"),
	PAIRS(L"ҺһӀӃӄӉӊӋӌӏӐӑӒӓӔӕӖӗӘәӠӡӦӧӨӯӱӺӻӼӽӾӿԀԁԂԃԄԅԆ",
	      L"hhIҚқҢңҶҷlĂăÄäÆæĔĕƏəƷʒÖöΘȳÿҒғҲҳХхddԀԁЗзЗ"),
	PAIRS(L"ԇԈԉԊԋԌԍԎԏԐԑԒԓԔԕԖԗԘԙԚԛԜԝԞԟԠԡԢԣԦԧԨԩԪԫԬԭԮԯ",
	      L"зЉљЊњGgТтƐεӅӆЛлРрЯяQqWwКкӅӆӇӈҺһӇӈЖжЧчӅӆ"),
	PAIRS(L"֏฿",
	      L"DB"),
	PAIRS(L"ᴀᴄᴅᴇᴊᴋᴍᴏᴘᴛᴜᴠᴡᴢᴬᴭᴮᴰᴱᴲᴳᴴᴵᴶᴷᴸᴹ",
	      L"ACDEJKMOPTUVWZAÆBDEƎGHIJKLM"),
	PAIRS(L"ᴺᴼᴾᴿᵀᵁᵂᵃᵅᵇᵈᵉᵊᵋᵍᵏᵐᵑᵒᵓᵖᵗᵘᵛᵝᵞᵟ",
	      L"NOPRTUWaɑbdeəɛgkmŋoɔptuvβγδ"),
	PAIRS(L"ᵠᵡᵢᵣᵤᵥᵦᵧᵨᵩᵪᵸᶜᶞᶠᶢᶦᶫᶰᶱᶸᶻᶾᶿ",
	      L"φχiruvβγρφχнcðfɡɪʟɴɵᴜzʒθ"),
	PAIRS(L"ḀḁḔḕḖḗḚḛḪḫḬḭṌṍṎṏṐṑṒṓṤṥṦṧṲṳṴ",
	      L"AaĒēĒēEeHhIiÕõÕõŌōŌōŚśŠšUuU"),
	PAIRS(L"ṵṸṹṺṻẚẛẞ",
	      L"uŨũŪūaſß"),
	PAIRS(L"ᾰᾱᾲᾳᾴᾶᾷᾸᾹᾺΆᾼ᾽ι᾿ῂῃῄῆῇῈΈῊΉῌῐῑ",
	      L"ααααάααΑΑΑΆΑ'ι'ηηήηηΕΈΗΉΗιι"),
	PAIRS(L"ῒΐῖῗῘῙῚΊῠῡῢΰῤῥῦῧῨῩῪΎῬ`ῲῳῴῶῷ",
	      L"ϊΐιϊΙΙΙΊυυϋΰρρυϋΥΥΥΎΡ`ωωώωω"),
	PAIRS(L"ῸΌῺΏῼ῾",
	      L"ΟΌΩΏΩ‘"),
	PAIRS(L"‖‚‛‟‣․‧′″‹›‼⁃⁄⁎⁓⁰ⁱₐₑₒₓₔₕₖₗₘ",
	      L"⏸,'\"▶.·'\"<>!-/*~0iaeoxəhklm"),
	PAIRS(L"ₙₚₛₜ",
	      L"npst"),
	PAIRS(L"₠₡₢₣₤₥₦₧₨₩₭₮₯₰₱₲₳₵₶₷₸₻₼₾₿ℂℇ",
	      L"ECCF£mNPRWKTDdPGA¢tSTMMLBCƐ"),
	PAIRS(L"ℊℋℌℍℎℏℐℑℒℓℕℙℚℛℜℝℤΩℨKÅℬℭℯℰℱℳ",
	      L"gHHHhħIILlNPQRRRZΩZKÅBCeEFM"),
	PAIRS(L"ℴℹℼℽℾℿ⅀ⅅⅆⅇⅈⅉⅠⅤⅩⅬⅭⅮⅯⅰⅴⅹⅼⅽⅾⅿ",
	      L"oiπγΓΠ∑DdeijIVXLCDMivxlcdm"),
	PAIRS(L"↲⇐⇑⇒⇓∂∆∇∑−∕∖∗∙∣∶∼⋅〈〉⎺⎻⎼⎽⏎⏴⏵",
	      L"↵<^>vdΔ▼Σ-/\\*·|:~·<>---_↵◀▶"),
	PAIRS(L"⏶⏷⏹⏺␉␊␋␌␍␤⓪⓿",
	      L"▲▼■●TLVFCN00"),
	PAIRS(L"─━│┃═║▪▴▸►▾◂◄○◼☂☃☆☇☈☐☑☒☔☼♡♦",
	      L"--||=|■▲▶▶▼◀◀o■⛆❄★⚡⚡□✓✗⛆☀♥◆"),
	PAIRS(L"♩♫♭♯⚪⚫⛄⛈✅✔✕✖✘✨✩❅❆❇❌❕❗❛❜❝❞❤➔",
	      L"♪♬b#○●❄⚡✓✓✗✗✗**❄❄*✗!!‘’“”♥→"),
	PAIRS(L"➕➖➗➜➡⟨⟩⧸⧹⬅⬆⬇⭐ⱼⱽ",
	      L"+-÷→→<>/\\←↑↓★jV"),
	PAIRS(L"、。〈〉《》「」【】〔〕〜゛゜゠ァアィイゥウェエォオカ",
	      L"､｡<>«»｢｣[][]~ﾞﾟ=ｧｱｨｲｩｳｪｴｫｵｶ"),
	PAIRS(L"キクケコサシスセソタチッツテトナニヌネノハヒフヘホマミ",
	      L"ｷｸｹｺｻｼｽｾｿﾀﾁｯﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐ"),
	PAIRS(L"ムメモャヤュユョヨラリルレロヮワヰヱヲンヵヶヷヸヹヺ",
	      L"ﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｶｹﾜｲｴｦ"),
	PAIRS(L"・ー",
	      L"･ｰ"),
	PAIRS(L"ꚜꚝꜰꜱ꞉Ꞑꞑꞯꟲꟳꟴꟸꟹ︐︑︒︓︔︕︱︲︳︴︵︶︷︸",
	      L"ъьFS:ŊŋQCFQĦœ,、。:;!—–__(){}"),
	PAIRS(L"︹︺︻︼︽︾︿﹀﹁﹂﹇﹈﹍﹎﹏﹐﹑﹒﹔﹕﹗﹘﹙﹚﹛﹜﹝",
	      L"〔〕【】《》〈〉「」[]___,、.;:!—(){}〔"),
	PAIRS(L"﹞﹟﹠﹡﹢﹣﹤﹥﹦﹨﹩﹪﹫､･ｰﾟ￠￡￢￤￥￦￨￩￪￫",
	      L"〕#&*+-<>=\\$%@,·-°¢£¬¦¥₩│←↑→"),
	PAIRS(L"￬￭￮",
	      L"↓■○"),
};

const struct mo_table mo_aliases = MO_TABLE(mo_aliases);

/* Each letter is the one below it with the accent, as Unicode decomposes it. */
static const struct mo_accented mo_accented_entries[] = {
	ACCENT(L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐ",
	       L"AEIOUaeiouÜüNnЕИе", MO_GRAVE),
	ACCENT(L"ѝẀẁẦầẰằỀềỒồỜờỪừỲỳ",
	       L"иWwÂâĂăÊêÔôƠơƯưYy", MO_GRAVE),
	ACCENT(L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘ",
	       L"AEIOUYaeiouyCcLlNnRrSsZzÜü", MO_ACUTE),
	ACCENT(L"ǴǵǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ",
	       L"GgÆæØøΑΕΗΙΟΥΩϊαεηιϋουωГКгк", MO_ACUTE),
	ACCENT(L"ḈḉḮḯḰḱḾḿṔṕẂẃẤấẮắẾếỐốỚớỨứ",
	       L"ÇçÏïKkMmPpWwÂâĂăÊêÔôƠơƯư", MO_ACUTE),
	ACCENT(L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ",
	       L"AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ", MO_CIRCUMFLEX),
	ACCENT(L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ",
	       L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy", MO_TILDE),
	ACCENT(L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬ",
	       L"AaEeIiOoUuÜüÄäȦȧÆæǪ", MO_MACRON),
	ACCENT(L"ǭȪȫȬȭȰȱȲȳӢӣӮӯḠḡḸḹṜṝ",
	       L"ǫÖöÕõȮȯYyИиУуGgḶḷṚṛ", MO_MACRON),
	ACCENT(L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ",
	       L"AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ", MO_BREVE),
	ACCENT(L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣ",
	       L"CcEeGgIZzAaOoBbDdFfHh", MO_DOT),
	ACCENT(L"ṀṁṄṅṖṗṘṙṠṡṨṩṪṫẆẇẊẋẎẏ",
	       L"MmNnPpRrSsṢṣTtWwXxYy", MO_DOT),
	ACCENT(L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїӒӓӚӛӜ",
	       L"AEIOUaeiouyYΙΥιυЕІеіАаӘәЖ", MO_DIAERESIS),
	ACCENT(L"ӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧẄẅẌẍẗ",
	       L"жЗзИиОоӨөЭэУуЧчЫыHhWwXxt", MO_DIAERESIS),
	ACCENT(L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ",
	       L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy", MO_HOOK),
	ACCENT(L"ÅåŮůẘẙ",
	       L"AaUuwy", MO_RING),
	ACCENT(L"ŐőŰűӲӳ",
	       L"OoUuУу", MO_DOUBLE_ACUTE),
	ACCENT(L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ",
	       L"CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh", MO_CARON),
	ACCENT(L"ȀȁȄȅȈȉȌȍȐȑȔȕ",
	       L"AaEeIiOoRrUu", MO_DOUBLE_GRAVE),
	ACCENT(L"ȂȃȆȇȊȋȎȏȒȓȖȗ",
	       L"AaEeIiOoRrUu", MO_ARCH),
	ACCENT(L"ƠơƯư",
	       L"OoUu", MO_HORN),
	ACCENT(L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾ",
	       L"BbDdHhKkLlMmNnRrSsTtV", MO_DOT_BELOW),
	ACCENT(L"ṿẈẉẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ",
	       L"vWwZzAaEeIiOoƠơUuƯưYy", MO_DOT_BELOW),
	ACCENT(L"ȘșȚț",
	       L"SsTt", MO_COMMA),
	ACCENT(L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ",
	       L"CcGgKkLlNnRrSsTtEeDdHh", MO_CEDILLA),
	ACCENT(L"ĄąĘęĮįŲųǪǫ",
	       L"AaEeIiUuOo", MO_OGONEK),
	ACCENT(L"ḒḓḘḙḼḽṊṋṰṱṶṷ",
	       L"DdEeLlNnTtUu", MO_ROOF_BELOW),
	ACCENT(L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ",
	       L"BbDdKkLlNnRrTtZzh", MO_LINE_BELOW),
	ACCENT(L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞ",
	       L"かきくけこさしすせそたちつてとはひふへほうゝ", MO_VOICED),
	ACCENT(L"ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヾ",
	       L"カキクケコサシスセソタチツテトハヒフヘホウヽ", MO_VOICED),
	ACCENT(L"ぱぴぷぺぽパピプペポ",
	       L"はひふへほハヒフヘホ", MO_SEMI_VOICED),
};

const struct mo_table mo_accented = MO_TABLE(mo_accented);
