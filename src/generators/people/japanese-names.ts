/** Common names with their readings, which Faker lacks and mail addresses need. Each is `name:reading`. */
export const JAPANESE_NAMES = {
  male: `翔太:shota 大輔:daisuke 健太:kenta 拓也:takuya 直樹:naoki 誠:makoto 浩:hiroshi 隆:takashi 達也:tatsuya 和也:kazuya
    健一:kenichi 大樹:daiki 亮:ryo 蓮:ren 悠真:yuma 陽翔:haruto 湊:minato 学:manabu 修:osamu 茂:shigeru 哲也:tetsuya
    雄太:yuta 翼:tsubasa 優斗:yuto 颯太:sota 智也:tomoya 聡:satoshi 剛:tsuyoshi 豊:yutaka 一郎:ichiro`,
  female: `陽子:yoko 恵子:keiko 裕子:yuko 美咲:misaki 愛:ai 彩:aya 舞:mai 結衣:yui 陽菜:hina 葵:aoi さくら:sakura 凛:rin
    由美:yumi 直美:naomi 智子:tomoko 真由美:mayumi 久美子:kumiko 明美:akemi 麻衣:mai 七海:nanami 美穂:miho 香織:kaori
    恵:megumi 千尋:chihiro 遥:haruka 菜月:natsuki 優花:yuka 京子:kyoko 里奈:rina 美羽:miu`,
  family: `佐藤:sato 鈴木:suzuki 高橋:takahashi 田中:tanaka 伊藤:ito 渡辺:watanabe 山本:yamamoto 中村:nakamura 小林:kobayashi
    加藤:kato 吉田:yoshida 山田:yamada 佐々木:sasaki 山口:yamaguchi 松本:matsumoto 井上:inoue 木村:kimura 林:hayashi
    斎藤:saito 清水:shimizu 山崎:yamazaki 森:mori 池田:ikeda 橋本:hashimoto 阿部:abe 石川:ishikawa 山下:yamashita
    中島:nakajima 石井:ishii 小川:ogawa 前田:maeda 岡田:okada 長谷川:hasegawa 藤田:fujita 後藤:goto 近藤:kondo
    村上:murakami 遠藤:endo 青木:aoki 坂本:sakamoto 福田:fukuda 太田:ota 西村:nishimura 藤井:fujii 金子:kaneko
    岡本:okamoto 藤原:fujiwara 中野:nakano 三浦:miura 原田:harada`,
};
