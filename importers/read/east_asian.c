/* Each national standard puts its everyday characters in a block of their own, and text in another
 * code page seldom keeps to that block. Korea's lies within China's, so those two are told apart by
 * the syllables that Korean mostly uses. */
#include "importers/read/east_asian.h"

#include "base/text.h"

#include <iconv.h>

typedef enum {
    RARE,
    EVERYDAY,
    NO_EVIDENCE,
    INVALID
} grade;

/* Grades the character at *at, which is not ASCII, and moves past it. */
typedef grade grader(const unsigned char **at);

static bool is_within(unsigned byte, unsigned low, unsigned high)
{
    return byte >= low && byte <= high;
}

/* GB 2312 and KS X 1001 have punctuation in their first rows, and their everyday block from B0. */
static grade grade_euc(const unsigned char **at, unsigned last_row)
{
    const unsigned row = *(*at)++;
    if (**at < '@')
        return INVALID;
    if (*(*at)++ < 0xA1)
        return RARE;
    return is_within(row, 0xA1, 0xA3)       ? NO_EVIDENCE
           : is_within(row, 0xB0, last_row) ? EVERYDAY
                                            : RARE;
}

static grade grade_chinese(const unsigned char **at)
{
    return grade_euc(at, 0xD7);
}

static grade grade_korean(const unsigned char **at)
{
    return grade_euc(at, 0xC8);
}

/* Punctuation, then kana and the first level of kanji. Half-width kana take one byte. */
static grade grade_japanese(const unsigned char **at)
{
    const unsigned lead = *(*at)++;
    if (is_within(lead, 0xA1, 0xDF))
        return NO_EVIDENCE;
    if (**at < '@')
        return INVALID;
    ++*at;
    return lead == 0x81                                                 ? NO_EVIDENCE
           : is_within(lead, 0x82, 0x83) || is_within(lead, 0x88, 0x98) ? EVERYDAY
                                                                        : RARE;
}

/* What is short and touches a Latin letter is an accent or an apostrophe. */
static bool keeps_to_block(const char *words, grader *grade_next)
{
    size_t counts[INVALID + 1] = {0};
    const unsigned char *start = (const unsigned char *)words;
    for (const unsigned char *at = start; *at;) {
        const unsigned char *run = at;
        size_t everyday = 0;
        while (*at >= 0x80) {
            const grade found = grade_next(&at);
            ++*(found == EVERYDAY ? &everyday : &counts[found]);
        }
        const bool touches =
            (run > start && lw_is_letter((char)run[-1])) || lw_is_letter((char)*at);
        counts[everyday < 2 && touches ? RARE : EVERYDAY] += everyday;
        at += at == run;
    }
    return counts[EVERYDAY] > 0 && counts[EVERYDAY] >= 3 * counts[RARE] + 50 * counts[INVALID];
}

static bool has_usual_syllables(const char *words)
{
    static const char usual[] = "가각간갈감갑값강같개객거건걸검것게겨격견결겹경계고곡곤골곰공과곽관"
                                "광괴교구국군굴굽권귀규균귤그극근글금급"
                                "기긴길김까깐깨깻껌꼬꽁꽃꾸꿀끼나낙난날남납낭내냉너널넛네넥년념노녹"
                                "논농뇨누눈뉴느는늘능니닉닐님다단달닭"
                                "담당대더덕던덮데델도독돈돌동돼되된두둥뒤드득든들등디딩따딸땅때떡또"
                                "뚜라락란랄람랍랑래랙랜램랩략량러럭런"
                                "럴럼럽레렉렌렛려력련렬령례로록론롤롬롯료룡루류륙률르른를름리릭린릴"
                                "림립링마막만많말맛망매맥머먹먼멀메멘"
                                "멜면멸명모목몬몰못몽무묵문물뭇미믹민밀및바박반받발밤밥방배백버번벌"
                                "범법베벤벨벽변별병보복볶본볼봄봉부북"
                                "분불붕브블비빅빈빔빙빨빵뼈뿌사삭산살삼상새색샌샐생샤샴서석선설섬섯"
                                "성세섹센셀셔션소속손솔송쇄쇠쇼수숙순"
                                "술숯쉬슈스슬습승시식신실심십싱싸쌀쌈써썬쑥쓰씨아악안알암압앙애액야"
                                "약얀양어억언얼엄업없었에엑엔엘엠여역"
                                "연열염엽엿영예오옥온올옹와완왕외요욕용우욱운울움웅워원월웨위윈유육"
                                "윤율융으은을음응의이익인일임입있잎자"
                                "작잔잠잡잣장재잼저적전절점접젓정제젤져조족존종좋좌주죽준줄중쥬즈즉"
                                "즙증지직진질짐집징짜짬째쪽찌찜차착찬"
                                "찰참찹창채책처척천철첨첩청체첵초촉촌총최추축춘출춧충취츠측치친칠침"
                                "칩칭카칸칼캐캔커컨컬컴컵케켓코콘콜콤"
                                "콩쿠퀴큐크큰클키킨킬킹타탁탄탈탐탑탕태택터턴털테텍텐텔토톡톤톨톱통"
                                "퇴투튀튜트특틀티틴틸팀팅파판팔팜팝팥"
                                "패팩팬팽퍼펄페펜편평폐포폭폰표푸풀품풋풍퓨프플피픽핀필핑하학한할함"
                                "합핫항해햄햇행향허헌험헤혁현협형혜호"
                                "혼홀홈홍화확환활황회획효후훈훼휴흑흥희흰히";
    char decoded[8];
    size_t count = 0;
    size_t usual_count = 0;
    iconv_t converter = iconv_open("UTF-8", "CP949");
    if (converter == (iconv_t)-1) /* NOLINT(performance-no-int-to-ptr): iconv's way to fail */
        return false;
    for (const unsigned char *at = (const unsigned char *)words; *at;) {
        char pair[] = {(char)at[0], (char)at[1]};
        if (*at < 0x80) {
            at++;
        } else if (grade_korean(&at) == EVERYDAY) {
            memset(decoded, 0, sizeof decoded);
            iconv(converter, &(char *){pair}, &(size_t){2}, &(char *){decoded}, &(size_t){4});
            count++;
            usual_count += *decoded && strstr(usual, decoded);
        }
    }
    iconv_close(converter);
    return 3 * usual_count >= 2 * count;
}

/* Capitals in Cyrillic and Greek lie between C0 and DF, and pair up into Chinese. */
static bool may_be_capitals(const char *words)
{
    for (const unsigned char *at = (const unsigned char *)words; *at; at++)
        if (*at >= 0x80 && !is_within(*at, 0xC0, 0xDF))
            return false;
    return true;
}

const char *lw_east_asian_code_page(const char *words)
{
    if (keeps_to_block(words, grade_korean) && has_usual_syllables(words))
        return "CP949";
    if (keeps_to_block(words, grade_chinese) && !may_be_capitals(words))
        return "GB18030";
    return keeps_to_block(words, grade_japanese) ? "CP932" : NULL;
}
